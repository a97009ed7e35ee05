<script lang="ts">
  import { FIELDS } from '../../solver/model/request/fields.ts';
  import Notice from '../components/Notice.svelte';
  import { inWords, withoutFix } from '../figures/in-words.ts';
  import { session } from '../state/session.svelte.ts';
  import Advice from './Advice.svelte';
  import BandReport from './BandReport.svelte';
  import { faultyField, fixAction } from './form/faults.ts';
  import { revealField } from './form/reveal.ts';
  import Headline from './Headline.svelte';
  import ReportTable from './ReportTable.svelte';
  import Verdict from './Verdict.svelte';

  const { problem, shown, outdated } = $derived(session);
  const faulty = $derived(faultyField());
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<section class="panel stack" aria-label="Result" tabindex="0">
  {#if faulty}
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
    <div class="stack" class:stale={outdated} inert={outdated}>
      <Verdict {pulse} />
      <Headline {pulse} />
      <Advice {pulse} />
      {#if pulse.report.bands.length > 1}<BandReport bands={pulse.report.bands} />{/if}
      <ReportTable {pulse} />
    </div>
  {/if}
</section>

<style>
  section {
    flex: 1;
    font-size: 12.5px;
  }
</style>
