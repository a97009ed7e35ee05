<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import type { Entry } from '../../main/library/entry.ts';
  import { answer, api } from '../api/client.ts';
  import { Job } from '../api/job.svelte.ts';
  import { hasBaselines } from '../compare/baselines.ts';
  import EmptyState from '../components/EmptyState.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import Segmented from '../components/Segmented.svelte';
  import { shelf } from '../library/shelf.svelte.ts';
  import { comparison } from '../state/comparison.svelte.ts';
  import type { NamedPulse } from '../state/named-pulse.ts';
  import { session } from '../state/session.svelte.ts';
  import { bench, CHOICE, chosenPulses } from './bench.svelte.ts';
  import ExperimentStep from './ExperimentStep.svelte';
  import MeasurementStep from './MeasurementStep.svelte';

  const STEPS = [
    { value: 'experiment', label: 'Experiment' },
    { value: 'measurement', label: 'Measurement' },
  ] as const;
  const listing = new Job<{ entries: Entry[] }>();
  const loading = new Job<NamedPulse[]>('Preparing the pulses');

  const compared = $derived(comparison.entries.map((entry) => [`compared:${entry.pulse.id}`, entry] as const));
  const groups = $derived(
    Object.entries({
      Comparison: compared.map(([value, { name }]) => ({ value, name })),
      Library: (listing.result?.entries ?? []).map(({ id, name }) => ({ value: `saved:${id}`, name })),
    }).filter(([, options]) => options.length > 0),
  );
  const subjects = $derived(loading.problem ? [] : (loading.result ?? []));

  $effect(() => {
    void shelf.revision;
    return listing.track(() => answer(api.library.$get({ query: {} })));
  });
  $effect(() => {
    const choices = [...bench.choices];
    const atHand = { [CHOICE.design]: session.current, ...Object.fromEntries(compared) };
    return loading.track((context) => chosenPulses(choices, atHand, context));
  });
</script>

{#snippet choice(label: string, place: 0 | 1)}
  <label for="phantom-pulse-{place}" class="muted">{label}</label>
  <select id="phantom-pulse-{place}" bind:value={bench.choices[place]}>
    {#if place === 1}
      <option value={CHOICE.none}>Nothing</option>
      <option value={CHOICE.classic} disabled={!subjects[0] || !hasBaselines(subjects[0].pulse)}>
        Its classic SLR twin
      </option>
    {/if}
    <option value={CHOICE.design}>Current design</option>
    {#each groups as [group, options] (group)}
      <optgroup label={group}>
        {#each options as { value, name } (value)}<option {value}>{name}</option>{/each}
      </optgroup>
    {/each}
  </select>
{/snippet}

<div class="phantom">
  <div class="toolbar row">
    <Segmented label="Step" variant="tabs" options={STEPS} bind:value={bench.step} />
    <div class="grow">
      {#if loading.running}<JobStatus job={loading} />{/if}
    </div>
    {@render choice('Pulse', 0)}
    {@render choice('Beside', 1)}
  </div>
  {#if subjects.length > 0}
    {#if bench.step === 'experiment'}<ExperimentStep {subjects} />{:else}<MeasurementStep {subjects} />{/if}
  {:else if !loading.running}
    <EmptyState
      icon={FlaskConical}
      title="No pulse to measure"
      text={loading.problem?.message ?? 'Finish a design, or choose a compared or saved pulse above.'}
    />
  {/if}
</div>

<style>
  .phantom {
    display: flex;
    flex-direction: column;
  }
  select {
    width: 200px;
  }
</style>
