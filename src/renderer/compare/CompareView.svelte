<script lang="ts" module>
  let mode = $state<'pulses' | 'sweep'>('pulses');
</script>

<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import { untrack } from 'svelte';
  import { Job } from '../api/job.svelte.ts';
  import Button from '../components/Button.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import Segmented from '../components/Segmented.svelte';
  import { saveReport } from '../report/save-report.ts';
  import { comparison } from '../state/comparison.svelte.ts';
  import SweepPanel from '../sweep/SweepPanel.svelte';
  import Overlay from './Overlay.svelte';

  const MODES = [
    { value: 'pulses', label: 'Pulses' },
    { value: 'sweep', label: 'Sweep' },
  ] as const;
  const reportJob = new Job<void>('Writing the report');
  const { entries, reference } = $derived(comparison);

  if (untrack(() => comparison.job.running)) mode = 'pulses';
</script>

<div class="compare">
  <div class="toolbar row">
    <Segmented label="Compare" variant="tabs" options={MODES} bind:value={mode} />
    <div class="grow"><JobStatus job={reportJob} /></div>
    {#if mode === 'pulses'}
      <Button disabled={!reference} onclick={() => comparison.clear()}>Clear</Button>
      <Button
        variant="primary"
        icon={FileText}
        disabled={!reference || reportJob.running}
        onclick={() => reference && reportJob.run((context) => saveReport(entries, reference, context))}
      >
        Save report
      </Button>
    {/if}
  </div>
  {#if mode === 'pulses'}<Overlay />{:else}<SweepPanel />{/if}
</div>

<style>
  .compare {
    display: flex;
    flex-direction: column;
  }
</style>
