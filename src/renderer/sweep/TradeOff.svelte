<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import SweepResults from './SweepResults.svelte';
  import { tradeOff } from './trade-off.svelte.ts';

  const { basis, sweep, stale, job } = $derived(tradeOff);
</script>

<Card title="What a shorter pulse costs">
  {#snippet actions()}
    <Button small variant="primary" icon={Play} disabled={job.running} onclick={() => tradeOff.run()}>
      {sweep ? 'Plot again' : 'Plot'}
    </Button>
  {/snippet}
  <p class="hint">
    Energy against duration for linear, minimum and free phase. Each curve starts at the shortest pulse within
    {basis.peakLimitUt} µT{basis.gradientLimitMtPerM ? ` and ${basis.gradientLimitMtPerM} mT/m` : ''}. The free-phase
    searches can take a minute or more.
  </p>
  <JobStatus {job} cancellable />
</Card>
{#if sweep}<SweepResults {sweep} {stale} />{/if}
