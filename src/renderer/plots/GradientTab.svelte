<script lang="ts">
  import type { DelayCurves } from '../../solver/analysis/plots/plot-data.ts';
  import { Job } from '../api/job.svelte.ts';
  import PlotCard from '../charts/PlotCard.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import type { Trace } from '../state/named-pulse.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { hasVaryingGradient } from './axes.ts';
  import { delayPlots, gradientPlot, slewPlot, stimulationPlot } from './gradient.ts';
  import type { Simulated } from './robustness.ts';
  import { simulateDelays } from './simulate.ts';

  const { traces, stale }: { traces: Trace[]; stale: boolean } = $props();
  const job = new Job<Simulated<DelayCurves>[]>('Simulating');

  $effect(() => {
    const varying = traces.filter(hasVaryingGradient);
    return job.track((context) => simulateDelays(varying, context), 80);
  });
</script>

<div class="plots">
  <PlotCard plot={gradientPlot(traces, scanners.active.gradientLimitMtPerM)} {stale} heightPx={140} />
  <div class="pair">
    <PlotCard plot={slewPlot(traces, scanners.active.slewLimitTPerMPerS)} {stale} heightPx={140} />
    <PlotCard plot={stimulationPlot(traces)} {stale} heightPx={140} />
  </div>
  {#if job.problem || !job.result}<JobStatus {job} />{/if}
  {#each delayPlots(job.result ?? []) as plot (plot.title)}
    <PlotCard {plot} stale={stale || job.running} heightPx={130} />
  {/each}
</div>
