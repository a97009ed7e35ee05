<script lang="ts">
  import { FIELDS } from '../../solver/model/request/fields.ts';
  import Notice from '../components/Notice.svelte';
  import Corrections from '../figures/Corrections.svelte';
  import { inWords, withoutFix } from '../figures/in-words.ts';
  import { rowsWithValues } from '../figures/rows.ts';
  import { session } from '../state/session.svelte.ts';
  import Advice from './Advice.svelte';
  import BandReport from './BandReport.svelte';
  import { faultyField, fixAction } from './form/faults.ts';
  import { revealField, revealInput } from './form/reveal.ts';
  import Headline from './Headline.svelte';
  import LongStatus from './LongStatus.svelte';
  import Playable from './Playable.svelte';
  import ReportTable from './ReportTable.svelte';
  import Verdict from './Verdict.svelte';

  const { problem, shown, outdated, unread } = $derived(session);
  const faulty = $derived(faultyField());

  /** Another pulse starts at its verdict, wherever the last one was scrolled to. */
  const origin = $derived(session.draft.origin);
  const scrollToTop = (panel: HTMLElement): void => void (origin && panel.scrollTo({ top: 0 }));
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<section class="panel stack" aria-label="Result" tabindex="0" {@attach scrollToTop}>
  <LongStatus />
  {#if unread.first}
    {@const { label, input } = unread.first}
    {#if outdated}
      <Notice tone="warning" actions={[{ label: 'Show the field', run: () => revealInput(input) }]}>
        <h2>Not designed</h2>
        <p>“{label}” cannot be read.{shown ? ' The last pulse is still shown.' : ''}</p>
      </Notice>
    {/if}
  {:else if faulty}
    <Notice tone="warning" actions={[{ label: 'Show the field', run: () => revealField(faulty) }]}>
      <h2>Not designed</h2>
      <p>“{FIELDS[faulty].label}” needs a change.{shown ? ' The last pulse is still shown.' : ''}</p>
    </Notice>
  {:else if problem}
    <Notice tone="error" actions={problem.fix ? [fixAction(problem.fix)] : []}>
      <h2>Not designed</h2>
      <p>{inWords(withoutFix(problem.message, problem.fix))}</p>
    </Notice>
  {/if}
  {#if shown}
    {@const { pulse } = shown}
    {@const rows = rowsWithValues([pulse])}
    <div class="stack" class:stale={outdated} inert={outdated}>
      <Verdict {pulse} />
      <Corrections subject={session.current ?? { name: session.draft.origin, pulse }} />
      <Headline {pulse} />
      <Playable {pulse} />
      <Advice {pulse} />
      <ReportTable label="Report" {pulse} rows={rows.filter(({ isDetail }) => !isDetail)} />
      {#if pulse.report.bands.length > 1}<BandReport {pulse} />{/if}
      <details>
        <summary>Details</summary>
        <ReportTable label="Details" {pulse} rows={rows.filter(({ isDetail }) => isDetail)} />
      </details>
    </div>
  {/if}
</section>

<style>
  section {
    flex: 1;
    font-size: 12.5px;
  }
  summary {
    color: var(--muted);
    font-weight: 500;
  }
</style>
