<script lang="ts">
  import PlotCard from '../charts/PlotCard.svelte';
  import { profilePlots, type ProfileTrace } from './plots.ts';

  const { source, traces, stale }: { source: string; traces: ProfileTrace[]; stale: boolean } = $props();
</script>

<div class="profiles">
  {#each profilePlots(source, traces) as plot (plot.title)}<PlotCard {plot} {stale} heightPx={180} />{/each}
</div>

<style>
  .profiles {
    display: grid;
    flex: 1 0 auto;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: var(--gap);
  }
</style>
