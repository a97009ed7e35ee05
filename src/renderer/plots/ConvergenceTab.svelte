<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import PlotCard from '../charts/PlotCard.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import type { Trace } from '../state/named-pulse.ts';
  import { convergencePlot } from './convergence.ts';

  const { traces, stale }: { traces: Trace[]; stale: boolean } = $props();
</script>

{#if traces.some(({ pulse }) => pulse.report.convergence.length > 0)}
  <div class="plots">
    <PlotCard plot={convergencePlot(traces, 'gap')} {stale} />
    <PlotCard plot={convergencePlot(traces, 'violation')} {stale} />
  </div>
{:else}
  <EmptyState
    icon={Activity}
    title="No solver history"
    text="Classic and imported pulses are not optimised step by step."
  />
{/if}
