<script lang="ts">
  import { optimisedRequestFor } from '../../solver/methods/adiabatic/rival.ts';
  import type { Pulse } from '../../solver/model/pulse.ts';
  import Fairness from '../compare/Fairness.svelte';
  import Notice from '../components/Notice.svelte';
  import { methodName } from '../figures/words.ts';
  import { formatQuantity } from '../numbers.ts';
  import { comparison } from '../state/comparison.svelte.ts';
  import { session } from '../state/session.svelte.ts';

  const { pulse }: { pulse: Pulse } = $props();
  const { thresholdUt, peakUt } = $derived(pulse.report);
  const { current, draft } = $derived(session);

  function beat(): void {
    const rival = { name: methodName(pulse), pulse };
    const origin = `Optimised against ${rival.name}`;
    session.open({ origin, request: optimisedRequestFor(pulse), parentId: draft.entryId, rival });
  }
</script>

{#if thresholdUt !== undefined}
  <Notice actions={pulse.source ? [] : [{ label: 'Have the optimiser beat it', run: beat }]}>
    Adiabatic threshold: it meets its limits from a peak of <strong>{formatQuantity(thresholdUt, 'µT')}</strong>, and is
    played at {formatQuantity(peakUt, 'µT')}.
  </Notice>
{:else if draft.rival && current}
  {@const pair = [draft.rival, current]}
  <Fairness
    subjects={[{ name: 'This pulse', pulse }]}
    reference={draft.rival}
    actions={[{ label: 'Compare them', run: () => comparison.add(pair) }]}
  />
{/if}
