<script lang="ts">
  import type { Pulse } from '../../solver/model/pulse.ts';
  import { scannerWarnings } from '../../solver/model/scanner.ts';
  import Notice from '../components/Notice.svelte';
  import { inWords, withoutFix } from '../figures/in-words.ts';
  import { hasVaryingGradient } from '../plots/axes.ts';
  import { plotOptions } from '../plots/options.svelte.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { tradeOff } from '../sweep/trade-off.svelte.ts';
  import { fixAction } from './form/faults.ts';
  import { matchingExcitation, scannerFixes, spareCarrierFix } from './remedies.ts';

  const { pulse }: { pulse: Pulse } = $props();
  const { request, report, source } = $derived(pulse);

  const notes = $derived(report.notes.map((note) => withoutFix(note, report.fix)).filter(Boolean));
  const spareCarrier = $derived(spareCarrierFix(pulse));
  const furtherPlots = $derived([
    ...(hasVaryingGradient({ pulse })
      ? [{ label: 'Show the blur', run: () => (plotOptions.designTab = 'Robustness') }]
      : []),
    ...(pulse.asked?.shortest ? [{ label: 'See what it costs', run: plotTradeOff }] : []),
  ]);

  function plotTradeOff(): void {
    plotOptions.designTab = 'Duration';
    if (tradeOff.stale) void tradeOff.run();
  }

  function designPartner(): void {
    session.open({
      origin: 'Matching excitation',
      parentId: session.draft.entryId,
      request: matchingExcitation(pulse),
    });
  }
</script>

{#each scannerWarnings(pulse, scanners.active) as warning (warning.limit)}
  <Notice tone="warning" actions={scannerFixes(pulse, warning, scanners.active).map(fixAction)}>
    {inWords(warning.message)}
  </Notice>
{/each}
{#if spareCarrier}
  <Notice tone="warning" actions={[fixAction(spareCarrier)]}>
    The band reaches 0 ppm{request.nucleus === '1H' ? ', so water is' : ', which is'} not spared.
  </Notice>
{/if}
{#if notes.length > 0}
  <Notice actions={furtherPlots}>
    <div class="stack">
      {#each notes as note, index (index)}<p>{inWords(note)}</p>{/each}
    </div>
  </Notice>
{/if}
{#if pulse.partner}
  {@const partner = { name: 'Refocusing partner', pulse: pulse.partner }}
  <Notice actions={[{ label: 'Open the refocusing pulse', run: () => session.openPulse(partner) }]}>
    The echo’s phase is flat only with the refocusing pulse that this excitation was matched to.
  </Notice>
{/if}
{#if !source && request.type === 'refocusing' && request.phase !== 'linear' && !request.verse}
  <Notice actions={[{ label: 'Design the matching excitation', run: designPartner }]}>
    This pulse leaves a phase across the echo, which a matching excitation or a second copy must cancel.
  </Notice>
{/if}
