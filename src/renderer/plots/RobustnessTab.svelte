<script lang="ts">
  import { Job } from '../api/job.svelte.ts';
  import PlotCard from '../charts/PlotCard.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import NumberInput from '../components/NumberInput.svelte';
  import type { Trace } from '../state/named-pulse.ts';
  import { hasVaryingGradient } from './axes.ts';
  import { plotOptions } from './options.svelte.ts';
  import { b1ResponsePlot, mapPlot, offResonancePlot, relaxationPlot } from './robustness.ts';
  import { simulateRobustness, type Robustness } from './simulate.ts';
  import { spectralMapPlots } from './spectral.ts';

  const { traces, stale }: { traces: Trace[]; stale: boolean } = $props();
  const TIMES = [
    ['t1Ms', 'T1'],
    ['t2Ms', 'T2'],
  ] as const;
  const job = new Job<Robustness>('Simulating');
  const outdated = $derived(stale || job.running || job.problem !== undefined);

  $effect(() => {
    const [simulated, { t1Ms, t2Ms }] = [traces, plotOptions];
    return job.track((context) => simulateRobustness(simulated, { t1Ms, t2Ms }, context), 80);
  });
</script>

{#if job.problem || !job.result}<JobStatus {job} />{/if}
{#if job.result}
  {@const { maps, spectral, relaxation, offResonance } = job.result}
  {@const blurs = offResonance.some(({ trace }) => hasVaryingGradient(trace))}
  <div class="plots">
    {#each spectral as each (each.trace.style)}
      <div class="pair">
        {#each spectralMapPlots(each, maps.length > 1) as plot, index (index)}<PlotCard
            {plot}
            stale={outdated}
            heightPx={200}
          />{/each}
      </div>
    {/each}
    {#if blurs}<PlotCard plot={offResonancePlot(offResonance)} stale={outdated} />{/if}
    {#if maps.length > 1}<PlotCard plot={b1ResponsePlot(maps)} stale={outdated} />{/if}
    <div class={maps.length > 1 ? 'pair' : 'plots'}>
      {#each maps as map (map.trace.style)}<PlotCard plot={mapPlot(map, maps.length > 1)} stale={outdated} />{/each}
    </div>
    <PlotCard plot={relaxationPlot(relaxation)} stale={outdated} heightPx={150}>
      {#snippet controls()}
        {#each TIMES as [key, name] (key)}
          <label class="row hint">
            {name}
            <NumberInput value={plotOptions[key]} unit="ms" onchange={(value) => value && (plotOptions[key] = value)} />
          </label>
        {/each}
      {/snippet}
    </PlotCard>
    {#if !blurs && offResonance.length > 0}<PlotCard
        plot={offResonancePlot(offResonance)}
        stale={outdated}
        heightPx={150}
      />{/if}
  </div>
{/if}

<style>
  label {
    --control-height: 24px;
    width: 100px;
  }
</style>
