<script lang="ts">
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import type { Snippet } from 'svelte';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import { download, fileStem } from '../download.ts';
  import { plotCsv } from './csv.ts';
  import { plotImage } from './image.ts';
  import { legendOf, type Plot } from './plot.ts';
  import PlotCanvas from './PlotCanvas.svelte';
  import { readoutAt, type Cursor } from './readout.ts';
  import Swatch from './Swatch.svelte';

  interface Props {
    plot: Plot;
    /** The plot no longer describes what is asked for. */
    stale?: boolean;
    /** The least height of the plotting area, which grows to fill its grid cell. */
    heightPx?: number;
    controls?: Snippet;
    onpick?: (cursor: Cursor) => void;
  }

  const { plot, stale = false, heightPx = 170, controls, onpick }: Props = $props();
  let canvas = $state<ReturnType<typeof PlotCanvas>>();
  let cursor = $state.raw<Cursor>();
  let zoomed = $state(false);
  const legend = $derived(legendOf(plot));
  const readout = $derived(cursor && readoutAt(plot, cursor));

  function savePng(): void {
    plotImage(canvas?.framed() ?? plot, 900, 480).toBlob((png) => png && download(`${fileStem(plot.title)}.png`, png));
  }

  function saveCsv(): void {
    download(`${fileStem(plot.title)}.csv`, new Blob([plotCsv(plot)], { type: 'text/csv' }));
  }
</script>

<Card title={plot.title}>
  {#snippet actions()}
    {#if zoomed}<Button small icon={ZoomOut} label="Reset zoom" onclick={() => canvas?.resetZoom()} />{/if}
    {@render controls?.()}
    <span class="files">
      <Button small variant="quiet" label="Save {plot.title} as PNG" onclick={savePng}>PNG</Button>
      <Button small variant="quiet" label="Save {plot.title} as CSV" onclick={saveCsv}>CSV</Button>
    </span>
  {/snippet}
  <div class="area" style:min-height="{heightPx}px" aria-busy={stale}>
    <div class:stale><PlotCanvas bind:this={canvas} bind:cursor bind:zoomed {plot} marked={readout?.x} {onpick} /></div>
    {#if stale}<span class="badge hint">Out of date</span>{/if}
    <div class="readout" class:shown={readout} role="status">
      {#if readout}
        <strong>{readout.position}</strong>
        {#each readout.values as value, index (index)}
          {#if value}<span class="row"><Swatch index={plot.series[index].style ?? index} />{value}</span>{/if}
        {/each}
      {/if}
    </div>
  </div>
  {#if legend.length > 1}
    <div class="legend hint">
      {#each legend as { label, shape, style } (style)}
        <span class="row"><Swatch index={style} {shape} /><span class="truncate">{label}</span></span>
      {/each}
    </div>
  {/if}
</Card>

<style>
  .files {
    display: flex;
    margin-right: -7px;
  }
  .area {
    position: relative;
    flex: 1;
  }
  .legend {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0 14px;
  }
  .legend > span {
    max-width: 100%;
  }
  .badge,
  .shown {
    position: absolute;
    padding: 2px 8px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    pointer-events: none;
  }
  .badge {
    top: 10px;
    left: 50%;
    translate: -50%;
  }
  .shown {
    bottom: calc(100% + 2px);
    left: -6px;
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    padding-block: 4px;
    font-size: var(--small);
    font-variant-numeric: tabular-nums;
  }
  strong {
    font-weight: 600;
  }
</style>
