<script lang="ts">
  import { risksOf } from '../../solver/analysis/risks.ts';
  import type { Pulse } from '../../solver/model/pulse.ts';
  import { isClosedForm } from '../../solver/model/request/closed-forms.ts';
  import Notice from '../components/Notice.svelte';
  import { inWords, tidied, withoutFix } from '../figures/in-words.ts';
  import { verdictOf } from '../figures/verdict.ts';
  import { plotOptions } from '../plots/options.svelte.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { takesLong } from '../state/takes-long.ts';
  import { tradeOff } from '../sweep/trade-off.svelte.ts';
  import { fixAction } from './form/faults.ts';
  import { matchingExcitation } from './remedies.ts';
  import Rival from './Rival.svelte';

  const { pulse }: { pulse: Pulse } = $props();
  const { request, report, source } = $derived(pulse);

  const verdict = $derived(verdictOf(pulse));
  const notes = $derived(
    report.notes
      .filter((note) => !report.corrections?.some((correction) => note.endsWith(correction)))
      .map((note) => withoutFix(note, report.fix))
      .filter((note) => !verdict.detail.includes(tidied(note))),
  );
  const showRobustness = (): void => void (plotOptions.designTab = 'Robustness');
  const showDelay = { label: 'Show it', run: (): void => void (plotOptions.designTab = 'Gradient') };
  const furtherPlots = $derived([
    ...(request.verse ? [{ label: 'Show the blur', run: showRobustness }] : []),
    ...(pulse.asked?.shortest && !takesLong(request) ? [{ label: 'See what it costs', run: plotTradeOff }] : []),
  ]);

  function plotTradeOff(): void {
    plotOptions.designTab = 'Duration';
    if (tradeOff.stale) void tradeOff.run();
  }

  function designPartner(): void {
    const { origin, edited } = session.draft;
    session.open({
      origin: edited ? 'Matched pair' : `${origin.slice(0, 180)}, matched pair`,
      parentId: session.draft.entryId,
      request: matchingExcitation(pulse, scanners.active),
      refocusing: pulse,
    });
  }
</script>

<Rival {pulse} />
{#if session.current && !source && request.type === 'refocusing' && request.phase !== 'linear' && !request.verse && !isClosedForm(request)}
  <Notice actions={[{ label: 'Design the matching excitation', run: designPartner }]}>
    This pulse leaves a phase across the echo, which a matching excitation or a second copy must cancel.
  </Notice>
{/if}
{#each risksOf(pulse) as { text, fix, isPlotted }, index (index)}
  <Notice tone="warning" actions={[...(fix ? [fixAction(fix)] : []), ...(isPlotted ? [showDelay] : [])]}>
    {tidied(text)}
  </Notice>
{/each}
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
