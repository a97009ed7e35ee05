<script lang="ts">
  import type { Pulse } from '../../solver/model/pulse.ts';
  import Notice from '../components/Notice.svelte';
  import { verdictOf } from '../figures/verdict.ts';
  import { fixAction } from './form/faults.ts';

  const { pulse }: { pulse: Pulse } = $props();
  const { tone, headline, detail } = $derived(verdictOf(pulse));
  const { fix, corrections } = $derived(pulse.report);
</script>

<Notice {tone} actions={fix && !corrections?.length ? [fixAction(fix)] : []}>
  <h2>{headline}</h2>
  <p>{detail}</p>
</Notice>
