<script lang="ts" module>
  import type { MatchResult } from '../../solver/match/match.ts';
  import { Job } from '../api/job.svelte.ts';

  /** It outlives the panel, so that a match is still there after a look at another view. */
  const matching = new Job<MatchResult & { ofId: string }>('Matching');
</script>

<script lang="ts">
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import { readerLabel } from '../../formats/import/labels.ts';
  import type { Pulse } from '../../solver/model/pulse.ts';
  import { api, follow } from '../api/client.ts';
  import Button from '../components/Button.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import SelectField from '../components/SelectField.svelte';
  import { capitalised } from '../figures/words.ts';
  import { formatFixed, formatNumber, formatQuantity } from '../numbers.ts';
  import MatchOutcome from './MatchOutcome.svelte';

  const { pulse }: { pulse: Pulse } = $props();
  const GOALS = [
    { value: 'energy', label: 'Least energy' },
    { value: 'peak', label: 'Lowest peak' },
  ] as const;
  let goal = $state<'energy' | 'peak'>('energy');

  const { request, source } = $derived(pulse);
  const facts = $derived({
    File: source?.fileName,
    Format: source && `${readerLabel(source.format)}${source.conjugated ? ', conjugated' : ''}`,
    Type: `${capitalised(request.type)}, ${request.phase} phase`,
    Centre: `${formatFixed(request.offsetHz, 0)} Hz`,
    TBW: formatNumber(request.timeBandwidth),
    Slice: formatQuantity(request.sliceMm, 'mm'),
    Nucleus: request.nucleus,
  });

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
  <table aria-label="Imported pulse">
    <tbody>
      {#each Object.entries(facts) as [label, value] (label)}<tr>
          <th scope="row" class="muted">{label}</th><td>{value}</td>
        </tr>{/each}
    </tbody>
  </table>
  <SelectField
    label="Match for"
    help="Designs a pulse of the same duration, profile and flip, to see what it saves."
    value={goal}
    options={GOALS}
    onchange={(next) => (goal = next)}
  />
  <Button variant="primary" icon={WandSparkles} disabled={matching.running} onclick={match}>Match this pulse</Button>
  <JobStatus job={matching} cancellable />
  {#if matching.result?.ofId === pulse.id && !matching.running}<MatchOutcome match={matching.result} />{/if}
</div>

<style>
  td {
    overflow-wrap: anywhere;
  }
  table {
    margin-top: -6px;
    font-size: 12.5px;
  }
</style>
