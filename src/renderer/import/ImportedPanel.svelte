<script lang="ts" module>
  import type { MatchResult } from '../../solver/match/match.ts';
  import { Job } from '../api/job.svelte.ts';

  /** It outlives the panel, so that a match is still there after a look at another view. */
  const matching = new Job<MatchResult & { ofId: string }>('Matching');
</script>

<script lang="ts">
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import { readerLabel } from '../../formats/import/labels.ts';
  import { describeInWords } from '../../solver/analysis/describe/words.ts';
  import type { Pulse } from '../../solver/model/pulse.ts';
  import { api, follow } from '../api/client.ts';
  import Button from '../components/Button.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import SelectField from '../components/SelectField.svelte';
  import { capitalised } from '../figures/words.ts';
  import { formatFixed, formatNumber, formatQuantity } from '../numbers.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { lastImport } from './last-import.svelte.ts';
  import MatchOutcome from './MatchOutcome.svelte';

  const { pulse }: { pulse: Pulse } = $props();
  const GOALS = [
    { value: 'energy', label: 'Least energy' },
    { value: 'peak', label: 'Lowest peak' },
  ] as const;
  let goal = $state<'energy' | 'peak'>('energy');

  const { request, source, description } = $derived(pulse);
  const wording = $derived(describeInWords(pulse));
  const files = $derived(lastImport.filesOf(pulse.id));
  /** A pulse that release 1 imported has no description. */
  const found = $derived(
    wording?.facts ?? [
      ['Type', capitalised(request.type)],
      ['Centre', `${formatFixed(request.offsetHz, 0)} Hz`],
      ['Slice', formatQuantity(request.sliceMm, 'mm')],
    ],
  );
  const facts = $derived([
    ['File', source?.fileName],
    ['Format', source && `${readerLabel(source.format)}${source.conjugated ? ', conjugated' : ''}`],
    ...found,
    ...(request.profile || request.spectrum
      ? []
      : [
          ['TBW', formatNumber(request.timeBandwidth)],
          ['Phase', request.phase],
        ]),
    ['Nucleus', request.nucleus],
    ...(description?.judged ? [['Your limits', pulse.report.limitsMet ? 'met' : 'not met']] : []),
  ]);

  function match(): void {
    const json = { pulse, goal };
    void matching.run(async ({ signal, report }) => {
      const result = await follow(
        signal,
        (query, options) => api.match.$post({ json, query }, options),
        (event) => event.type === 'progress' && report(event.progress),
      );
      return { ...result, ofId: json.pulse.id };
    });
  }
</script>

<div class="stack">
  {#if wording}<h3>{wording.headline}</h3>{/if}
  <table aria-label="Imported pulse">
    <tbody>
      {#each facts as [label, value] (label)}<tr>
          <th scope="row" class="muted">{label}</th><td>{value}</td>
        </tr>{/each}
    </tbody>
  </table>
  {#if description?.guesses.length}
    <section aria-label="Guesses">
      <h4 class="muted">Guessed</h4>
      {#each description.guesses as { option, sentence } (option)}<p class="hint">{sentence}</p>{/each}
    </section>
  {/if}
  {#if files}
    <Button onclick={() => (navigation.dialog = { kind: 'import', files })}>Change how it was read</Button>
  {:else if description?.guesses.length}
    <p class="hint">To change a guess, import its file again.</p>
  {/if}
  <SelectField
    label="Match for"
    help="Designs a pulse of the same duration, profile and flip, to see what it saves."
    value={goal}
    options={GOALS}
    onchange={(next) => (goal = next)}
  />
  <Button variant="primary" icon={WandSparkles} disabled={matching.running} onclick={match}>Match this pulse</Button>
  <JobStatus job={matching} cancellable />
  {#if matching.result?.ofId === pulse.id && !matching.running}
    <div {@attach (outcome) => outcome.scrollIntoView({ block: 'nearest' })}>
      <MatchOutcome match={matching.result} />
    </div>
  {/if}
</div>

<style>
  h4 {
    margin: 0;
    font-size: 12.5px;
  }
  th {
    vertical-align: top;
  }
  td {
    overflow-wrap: anywhere;
  }
  table {
    margin-top: -6px;
    font-size: 12.5px;
  }
</style>
