<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import Play from '@lucide/svelte/icons/play';
  import { FIELDS } from '../../solver/model/request/fields.ts';
  import { hasBaselines } from '../compare/baselines.ts';
  import Button from '../components/Button.svelte';
  import CheckField from '../components/CheckField.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import NumberField from '../components/NumberField.svelte';
  import SelectField from '../components/SelectField.svelte';
  import { isRelevant } from '../design/form/layout.ts';
  import { session } from '../state/session.svelte.ts';
  import { takesLong } from '../state/takes-long.ts';
  import { fieldAxis } from './axis.ts';
  import { MAX_POINTS, sweeper, SWEPT_FIELDS } from './sweeper.svelte.ts';
  import SweepResults from './SweepResults.svelte';

  const design = $derived(session.current?.pulse.source ? undefined : session.current);
  const { unit } = $derived(fieldAxis(sweeper.field));
  const fields = $derived(SWEPT_FIELDS.filter((name) => isRelevant(name, session.request)));
  const offersClassic = $derived(
    design !== undefined &&
      hasBaselines(design.pulse) &&
      design.pulse.request.method !== 'slr' &&
      !takesLong(design.pulse.request) &&
      sweeper.classicApplies,
  );

  $effect(() => {
    if (design && !fields.includes(sweeper.field)) sweeper.choose(fields[0], design.pulse);
  });
</script>

<div class="sweep">
  <section class="panel stack" aria-label="Sweep settings">
    {#if design}
      <div>
        <h2>{design.name}</h2>
        <p class="hint">The current design, with one parameter varied.</p>
      </div>
      <SelectField
        stacked
        label="Parameter"
        value={sweeper.field}
        options={fields.map((value) => ({ value, label: FIELDS[value].label }))}
        onchange={(field) => sweeper.choose(field, design.pulse)}
      />
      <NumberField label="From" {unit} value={sweeper.from} onchange={(value) => (sweeper.from = value)} />
      <NumberField label="To" {unit} value={sweeper.to} onchange={(value) => (sweeper.to = value)} />
      <NumberField
        label="Points"
        value={sweeper.count}
        error={sweeper.values ? undefined : `Give a rising range above 0, and 2 to ${MAX_POINTS} points.`}
        onchange={(value) => (sweeper.count = value)}
      />
      {#if offersClassic}
        <CheckField label="Classic SLR too" value={sweeper.withClassic} onchange={(on) => (sweeper.withClassic = on)} />
      {/if}
      {#if takesLong(session.request)}<p class="hint">Each point is a long design, so choose few.</p>{/if}
      <Button
        variant="primary"
        icon={Play}
        disabled={!sweeper.values}
        onclick={() => sweeper.run(design.name, design.pulse, offersClassic && sweeper.withClassic)}
      >
        Run the sweep
      </Button>
    {:else}
      <p class="muted">A sweep varies the pulse in the Design view, so finish a design there first.</p>
    {/if}
    <JobStatus job={sweeper.job} cancellable />
  </section>
  {#if sweeper.sweep}
    <div class="results stack">
      <h2>Sweep of {sweeper.sweep.of}</h2>
      <SweepResults sweep={sweeper.sweep} sideBySide />
    </div>
  {:else}
    <EmptyState
      icon={ChartLine}
      title="See what a parameter costs"
      text="A sweep designs a pulse at each value, on all cores, and plots energy and peak B1."
    />
  {/if}
</div>

<style>
  .sweep {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 292px minmax(0, 1fr);
    min-height: 0;
  }
  section {
    border-right: 1px solid var(--line);
  }
  .results {
    padding: var(--gap);
    overflow-y: auto;
  }
</style>
