<script lang="ts">
  import PlotCard from '../charts/PlotCard.svelte';
  import Segmented from '../components/Segmented.svelte';
  import type { Trace } from '../state/named-pulse.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { plotOptions } from './options.svelte.ts';
  import { bandsOfKind, profilePlot, quantityOptions, ripplePlot, shownQuantity } from './profile.ts';
  import { rfPlot } from './rf.ts';
  import { spectrumPlot } from './spectral.ts';

  const { traces, stale }: { traces: Trace[]; stale: boolean } = $props();
  const RF_PARTS = [
    { value: 'cartesian', label: 'Real, imaginary' },
    { value: 'polar', label: 'Amplitude, phase' },
  ] as const;

  const rf = $derived(rfPlot(traces, scanners.active.peakLimitUt));
  const spectrum = $derived(spectrumPlot(traces));

  // Several narrow bands far apart would each be a sliver, so the close-up takes one at a time.
  const bandCount = $derived(bandsOfKind(traces[0], 'pass').length);
  let chosenBand = $state(0);
  const band = $derived(bandCount > 1 ? Math.min(chosenBand, bandCount - 1) : undefined);
</script>

<div class="plots">
  <PlotCard plot={rf} {stale} heightPx={rf.lanes?.some(({ share }) => share) ? 270 : 215}>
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
  {#if spectrum}<PlotCard plot={spectrum} {stale} heightPx={130} />{/if}
  <div class="pair">
    <PlotCard plot={ripplePlot(traces, 'pass', band)} {stale} heightPx={130}>
      {#snippet controls()}
        {#if band !== undefined}
          <select aria-label="Pass band shown" bind:value={() => band, (index) => (chosenBand = index ?? 0)}>
            {#each { length: bandCount }, index (index)}<option value={index}>{index + 1} of {bandCount}</option>{/each}
          </select>
        {/if}
      {/snippet}
    </PlotCard>
    {#if traces.some((trace) => bandsOfKind(trace, 'stop').length > 0)}
      <PlotCard plot={ripplePlot(traces, 'stop')} {stale} heightPx={130} />
    {/if}
  </div>
</div>

<style>
  select {
    --control-height: 24px;
    flex: none;
    font-size: var(--small);
  }
</style>
