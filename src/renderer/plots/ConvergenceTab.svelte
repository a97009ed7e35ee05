<script lang="ts">
  import PlotCard from '../charts/PlotCard.svelte';
  import type { Trace } from '../state/named-pulse.ts';
  import { convergencePlot } from './convergence.ts';

  const { traces, stale }: { traces: Trace[]; stale: boolean } = $props();
</script>

<div class="plots">
  <PlotCard plot={convergencePlot(traces, 'gap')} {stale} />
  <PlotCard plot={convergencePlot(traces, 'violation')} {stale} />
</div>
