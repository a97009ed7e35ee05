<script lang="ts">
  import type { Analysis } from '../../phantom/analysis.ts';
  import { analysisColumns, analysisRows, fitRows } from '../../phantom/wording.ts';
  import Card from '../components/Card.svelte';
  import Notice from '../components/Notice.svelte';
  import ProfilePlots from './ProfilePlots.svelte';
  import RowTable from './RowTable.svelte';

  const { analysis, stale }: { analysis: Analysis; stale: boolean } = $props();
  const { positionMm, hzPerMm, quantity, measured, predicted, fitted, simulated, notes } = $derived(analysis);
  const headings = $derived(analysisColumns(analysis));
  const traces = $derived(
    [measured, predicted, fitted].map((profile, k) => {
      const shape = k === 0 ? ('markers' as const) : undefined;
      return { label: headings[k], shape, positionMm, hzPerMm, quantity, profile };
    }),
  );
</script>

{#each notes as note (note)}<Notice tone="warning">{note}</Notice>{/each}
<ProfilePlots source={simulated ? 'Simulated' : 'Measured'} {traces} {stale} />
<div class="tables">
  <Card title="Profile"><RowTable label="Profile" {headings} rows={analysisRows(analysis)} /></Card>
  <Card title="Fit"><RowTable label="Fit" rows={fitRows(analysis)} /></Card>
</div>

<style>
  .tables {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    gap: var(--gap);
  }
</style>
