<script lang="ts" module>
  import type { Quantity } from './plots.ts';

  let quantity = $state<Quantity>('centre');
  let chosenEcho = $state(1);
</script>

<script lang="ts">
  import type { Simulated } from '../../protocol/simulate.ts';
  import { nearestIndex } from '../charts/plot.ts';
  import PlotCard from '../charts/PlotCard.svelte';
  import type { Cursor } from '../charts/readout.ts';
  import Segmented from '../components/Segmented.svelte';
  import Slider from '../components/Slider.svelte';
  import { echoesPlot, hasSlice, profilePlot, QUANTITIES, trainMaps } from './plots.ts';

  const { all, stale }: { all: Simulated[]; stale: boolean } = $props();
  const times = $derived(all[0].figures.echoes.map(({ timeMs }) => timeMs));
  const echo = $derived(Math.min(chosenEcho, times.length));
  const isSliced = $derived(all.some(hasSlice));
  const maps = $derived(trainMaps(all));
  const onpick = ({ x }: Cursor): void => void (chosenEcho = nearestIndex(times, x) + 1);
</script>

<div class="plots">
  {#if !isSliced || all.some(({ figures }) => figures.echoes.length > 1)}
    <PlotCard
      plot={echoesPlot(all, isSliced ? quantity : 'centre')}
      {stale}
      {onpick}
      heightPx={all.length > 1 ? 160 : 180}
    >
      {#snippet controls()}
        {#if isSliced}<Segmented label="Quantity" options={QUANTITIES} bind:value={quantity} />{/if}
      {/snippet}
    </PlotCard>
  {/if}
  {#if isSliced}
    <PlotCard plot={profilePlot(all, echo)} {stale} heightPx={110}>
      {#snippet controls()}
        {#if times.length > 1}
          <span class="echo">
            <Slider
              label="Echo"
              value={echo}
              range={{ min: 1, max: times.length, step: 1 }}
              onchange={(value) => (chosenEcho = value)}
            />
          </span>
        {/if}
      {/snippet}
    </PlotCard>
  {/if}
  {#if maps.length > 0}
    <div class="pair">
      {#each maps as plot (plot.title)}<PlotCard {plot} {stale} {onpick} heightPx={110} />{/each}
    </div>
  {/if}
</div>

<style>
  .echo {
    display: grid;
    width: 40%;
  }
</style>
