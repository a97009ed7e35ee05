<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FileText from '@lucide/svelte/icons/file-text';
  import type { InferResponseType } from 'hono/client';
  import { figureRows, scanRows } from '../../phantom/wording.ts';
  import { isSelective } from '../../solver/model/request/shape.ts';
  import { answer, api } from '../api/client.ts';
  import { Job } from '../api/job.svelte.ts';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import Notice from '../components/Notice.svelte';
  import { download, saveResponse, type SaveOutcome } from '../download.ts';
  import { exportChoice } from '../export/exporter.svelte.ts';
  import type { NamedPulse } from '../state/named-pulse.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { bench } from './bench.svelte.ts';
  import ProfilePlots from './ProfilePlots.svelte';
  import RowTable from './RowTable.svelte';
  import ScanForm from './ScanForm.svelte';
  import Workspace from './Workspace.svelte';

  const TYPING_PAUSE_MS = 250;

  const { subjects }: { subjects: NamedPulse[] } = $props();
  const planning = new Job<InferResponseType<typeof api.phantom.preview.$post>>('Writing the sequences');
  const saving = new Job<SaveOutcome>('Packing the files');

  const selective = $derived(subjects.map(({ pulse }) => isSelective(pulse.request)));
  const extents = $derived({ fovMm: selective.includes(true), spanHz: selective.includes(false) });
  const order = $derived({
    subjects: subjects.map(({ pulse, name }) => ({ pulse, name })),
    options: {
      ...bench.scan,
      ...(!extents.fovMm && { fovMm: undefined }),
      scanner: scanners.active,
      conjugatePulseq: exportChoice.options.pulseq?.conjugate !== false,
      conjugateGe: exportChoice.options.ge?.conjugate !== false,
    },
  });
  const plan = $derived(planning.problem ? undefined : planning.result);
  const isReady = $derived(plan !== undefined && !planning.running);

  $effect(() => {
    const json = order;
    return planning.track(
      ({ signal }) => answer(api.phantom.preview.$post({ json, query: {} }, { init: { signal } })),
      TYPING_PAUSE_MS,
    );
  });

  function saveZip(): void {
    void saving.run(({ signal }) =>
      saveResponse(
        api.phantom.download.$post({ json: order, query: {} }, { init: { signal } }),
        'Start with protocol.html.',
      ),
    );
  }
</script>

<Workspace label="Scan">
  {#snippet controls()}
    <div class="row">
      <Button variant="primary" icon={Download} disabled={!isReady || saving.running} onclick={saveZip}>
        Save experiment
      </Button>
      <Button
        icon={FileText}
        disabled={!isReady}
        onclick={() => plan && download('protocol.html', new Blob([plan.protocol], { type: 'text/html' }))}
      >
        Protocol
      </Button>
    </div>
    <p class="hint">
      A zip of Pulseq sequences, GE files, predictions, the phase-sign check and a sheet to print, within the limits of
      <button class="link" onclick={() => (navigation.dialog = { kind: 'scanner' })}>{scanners.active.name}</button>.
    </p>
    <JobStatus job={saving} />
    <ScanForm scans={plan?.scans} {extents} problem={planning.problem} />
  {/snippet}

  {#if !plan}
    <JobStatus job={planning} />
  {:else}
    {@const names = plan.scans.length > 1 ? plan.scans.map(({ name }) => name) : undefined}
    {@const traces = plan.scans.map(({ name, predicted, ...scan }) => ({ ...scan, label: name, profile: predicted }))}
    {#each plan.warnings as warning, index (index)}<Notice
        tone={plan.instructions.includes(warning) ? undefined : 'warning'}
      >
        {warning}
      </Notice>{/each}
    <ProfilePlots source="Predicted" {traces} stale={planning.running} />
    <div class="pair">
      <Card title="Sequence"><RowTable label="Sequence" headings={names} rows={scanRows(plan.scans)} /></Card>
      <Card title="Predicted, without relaxation">
        <RowTable
          label="Predicted"
          headings={names}
          rows={figureRows(plan.scans.map((scan) => scan.predicted.figures))}
        />
      </Card>
    </div>
  {/if}
</Workspace>
