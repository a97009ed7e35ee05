<script lang="ts">
  import type { Pulse } from '../../solver/model/pulse.ts';
  import Notice from '../components/Notice.svelte';
  import { verdictOf } from '../figures/verdict.ts';
  import { formatNumber } from '../numbers.ts';
  import { fixAction } from './form/faults.ts';

  const EVIDENCE_HELP =
    'Gap: how far the design may lie above the proven least cost. Rank error: 0 when the solution is a true pulse.';

  const { pulse }: { pulse: Pulse } = $props();
  const { tone, headline, detail } = $derived(verdictOf(pulse));
  const { optimalityGap, rankError, fix } = $derived(pulse.report);
  const evidence = $derived([
    ...(optimalityGap === null
      ? []
      : [`Gap ${optimalityGap < 1e-5 ? '< 0.001' : formatNumber(100 * optimalityGap, 2)} %`]),
    ...(rankError === null ? [] : [`Rank error ${formatNumber(rankError, 2)}`]),
  ]);
</script>

<Notice {tone} actions={fix ? [fixAction(fix)] : []}>
  <h2>{headline}</h2>
  <p>{detail}</p>
  {#if evidence.length > 0}<p class="hint" title={EVIDENCE_HELP}>{evidence.join(' · ')}</p>{/if}
</Notice>
