<script lang="ts">
  import PlotCard from '../charts/PlotCard.svelte';
  import Segmented from '../components/Segmented.svelte';
  import type { Trace } from '../state/named-pulse.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { plotOptions } from './options.svelte.ts';
  import { profilePlot, quantityOptions, ripplePlot, shownQuantity } from './profile.ts';
  import { rfPlot } from './rf.ts';

  const { traces, stale }: { traces: Trace[]; stale: boolean } = $props();
  const RF_PARTS = [
    { value: 'cartesian', label: 'Real, imaginary' },
    { value: 'polar', label: 'Amplitude, phase' },
  ] as const;
</script>

<div class="plots">
  <PlotCard plot={rfPlot(traces, scanners.active.peakLimitUt)} {stale} heightPx={215}>
    {#snippet controls()}<Segmented label="RF parts" options={RF_PARTS} bind:value={plotOptions.rfParts} />{/snippet}
  </PlotCard>
  <PlotCard plot={profilePlot(traces)} {stale}>
    {#snippet controls()}
      <Segmented
        label="Quantity"
        options={quantityOptions(traces)}
        bind:value={() => shownQuantity(traces), (quantity) => (plotOptions.quantity = quantity)}
      />
    {/snippet}
  </PlotCard>
  <div class="pair">
    <PlotCard plot={ripplePlot(traces, 'pass')} {stale} heightPx={130} />
    {#if traces.some(({ curves }) => curves.profile.bands.some(({ kind }) => kind === 'stop'))}
      <PlotCard plot={ripplePlot(traces, 'stop')} {stale} heightPx={130} />
    {/if}
  </div>
</div>
