<script lang="ts">
  import Layers from '@lucide/svelte/icons/layers';
  import Percent from '@lucide/svelte/icons/percent';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import X from '@lucide/svelte/icons/x';
  import Button from '../components/Button.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import Notice from '../components/Notice.svelte';
  import Corrections from '../figures/Corrections.svelte';
  import PulsePlots from '../plots/PulsePlots.svelte';
  import { comparison, MAX_COMPARED } from '../state/comparison.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { compareWithClassic } from './actions.ts';
  import AddPulses from './AddPulses.svelte';
  import { hasBaselines } from './baselines.ts';
  import FigureTable from './FigureTable.svelte';
  import Fairness from './Fairness.svelte';

  const { entries, reference, postponed } = $derived(comparison);
  const { current } = $derived(session);

  function startAfresh(add: () => Promise<void>): void {
    comparison.clear();
    void add();
  }
</script>

{#if reference}
  <div class="overlay" style:--pulses={Math.max(entries.length, 2)}>
    <section class="panel stack" aria-label="Compared pulses">
      <AddPulses />
      <JobStatus job={comparison.job} cancellable />
      {#if postponed}
        <Notice actions={[{ label: 'Start a new comparison', run: () => startAfresh(postponed) }]}>
          There is no room: a comparison holds {MAX_COMPARED} pulses. Remove some and add again, or start a new one.
        </Notice>
      {/if}
      <Fairness subjects={entries} {reference} />
      {#each entries as subject (subject.style)}<Corrections {subject} named />{/each}
      <div>
        <FigureTable traces={entries} {reference}>
          {#snippet controls(trace)}
            <div class="controls">
              <Button
                small
                variant="quiet"
                icon={Percent}
                label="Take percentages against {trace.name}"
                disabled={trace === reference}
                onclick={() => comparison.setReference(trace)}
              />
              <Button
                small
                variant="quiet"
                icon={SlidersHorizontal}
                label="Open {trace.name}"
                onclick={() => session.openPulse(trace)}
              />
              <Button
                small
                variant="quiet"
                icon={X}
                label="Remove {trace.name}"
                onclick={() => comparison.remove(trace)}
              />
            </div>
          {/snippet}
        </FigureTable>
      </div>
    </section>
    <PulsePlots traces={entries} />
  </div>
{:else}
  <EmptyState
    icon={Layers}
    title="Nothing to compare yet"
    text="Overlay up to {MAX_COMPARED} pulses, with their energy set beside the ripple, transition and flip that paid for it."
  >
    {#if comparison.job.running || comparison.job.problem}<JobStatus job={comparison.job} cancellable />{/if}
    {#if current && hasBaselines(current.pulse)}
      <Button variant="primary" onclick={() => compareWithClassic(current)}>Compare the design with SLR</Button>
    {/if}
    <Button onclick={() => (navigation.view = 'library')}>Choose from the library</Button>
  </EmptyState>
{/if}

<style>
  .overlay {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  section {
    flex: none;
    width: min(170px + var(--pulses) * 122px, 57%);
    border-right: 1px solid var(--line);
    font-size: 12.5px;
  }
  .controls {
    display: flex;
    justify-content: flex-end;
    margin-right: -5px;
  }
</style>
