<script lang="ts">
  import type { Pulse } from '../../solver/pulse.ts';
  import { scannerWarnings, type ScannerWarning } from '../../solver/scanner.ts';
  import Notice from '../components/Notice.svelte';
  import type { Action } from '../components/types.ts';
  import { inWords } from '../figures/in-words.ts';
  import { hasVaryingGradient } from '../plots/axes.ts';
  import { plotOptions } from '../plots/options.svelte.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { fixAction } from './form/faults.ts';

  const { pulse }: { pulse: Pulse } = $props();
  const { request, report, source } = $derived(pulse);

  const showTab = (label: string, tab: string): Action => ({ label, run: () => (plotOptions.tab = tab) });
  const furtherPlots = $derived([
    ...(hasVaryingGradient({ pulse }) ? [showTab('Show the blur', 'Robustness')] : []),
    ...(pulse.asked?.shortest ? [showTab('See what it costs', 'Duration')] : []),
  ]);

  function remedies({ limit, fix }: ScannerWarning): Action[] {
    if (source || !fix) return [];
    const searchable =
      limit === 'peakLimitUt' && request.method === 'slfrank' && !request.shortest && !request.refocusedBy;
    const shortest = { label: 'Find the shortest that fits', changes: { shortest: true, peakLimitUt: undefined } };
    return [fix, ...(searchable ? [shortest] : [])].map(fixAction);
  }

  /** The same bandwidth for twice as long, which leaves room for the phase to be cancelled. */
  function designPartner(): void {
    const { timeBandwidth, durationMs, sliceMm, nucleus, offsetHz, bands } = request;
    session.open({
      origin: 'Matching excitation',
      parentId: session.draft.entryId,
      request: {
        type: 'excitation',
        timeBandwidth: 2 * timeBandwidth,
        durationMs: 2 * durationMs,
        sliceMm,
        nucleus,
        offsetHz,
        bands,
        refocusedBy: pulse.asked,
      },
    });
  }
</script>

{#each scannerWarnings(pulse, scanners.active) as warning (warning.limit)}
  <Notice tone="warning" actions={remedies(warning)}>{inWords(warning.message)}</Notice>
{/each}
{#if report.notes.length > 0}
  <Notice actions={furtherPlots}>
    <div class="stack">
      {#each report.notes as note, index (index)}<p>{inWords(note)}</p>{/each}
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
