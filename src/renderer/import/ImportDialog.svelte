<script lang="ts">
  import { untrack } from 'svelte';
  import type { ImportOptions } from '../../formats/import-options.ts';
  import type { Inspection } from '../../formats/index.ts';
  import { readerLabel } from '../../formats/import/labels.ts';
  import type { Pulse } from '../../solver/model/pulse.ts';
  import { answer, api } from '../api/client.ts';
  import { Job } from '../api/job.svelte.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import FileDrop from '../components/FileDrop.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import Notice from '../components/Notice.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import Candidates from './Candidates.svelte';
  import { encodeFile } from './files.ts';
  import ImportOptionsForm from './ImportOptionsForm.svelte';

  const { dropped }: { dropped: File[] } = $props();
  let files = $state.raw(untrack(() => dropped));
  let options = $state.raw<ImportOptions>({});

  const inspecting = new Job<Inspection>('Reading');
  const importing = new Job<Pulse>('Simulating');
  const inspection = $derived(inspecting.problem ? undefined : inspecting.result);
  const candidate = $derived(
    inspection?.candidates.find(({ key }) => key === options.pulse) ?? inspection?.candidates[0],
  );
  /** The options that change what a file is seen to hold, as text so that other edits do not read it again. */
  const reading = $derived(JSON.stringify(options, ['columns', 'byteOrder', 'nucleus', 'format', 'fieldT']));
  const encoded = $derived(files.map(encodeFile));

  $effect(() => {
    if (files.length === 0) return;
    const [pending, json] = [encoded, reading];
    return inspecting.track(async ({ signal }) => {
      const order = { files: await Promise.all(pending), options: JSON.parse(json) };
      return answer(api.import.inspect.$post({ json: order, query: {} }, { init: { signal } }));
    });
  });

  function choose(chosen: File[]): void {
    inspecting.result = importing.problem = undefined;
    options = {};
    files = chosen;
  }

  async function finish(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const pulse = await importing.run(async ({ signal }) => {
      const json = { files: await Promise.all(encoded), options: { ...options, pulse: candidate?.key } };
      return answer(api.import.$post({ json, query: {} }, { init: { signal } }));
    });
    if (!pulse) return;
    session.openPulse({ name: pulse.name ?? files[0].name, pulse });
    navigation.closeDialog();
  }
</script>

<Dialog title="Import a pulse" widthPx={560} onclose={navigation.closeDialog}>
  <FileDrop
    multiple
    label={files.map(({ name }) => name).join(', ') || 'Drop a file here, or choose one'}
    help={inspection
      ? `Read as ${readerLabel(inspection.format)}`
      : 'GE, TOPPE, Pulseq, Siemens, Bruker, Varian, CSV, text, MATLAB, NumPy or a pulse file. Choose a GE .rho together with its phase and .dat files.'}
    onfiles={choose}
  />
  <JobStatus job={inspecting} />
  {#if files.length > 0}
    <form id="import" class="stack" onsubmit={finish}>
      {#if inspection}
        <Candidates
          candidates={inspection.candidates}
          chosen={candidate?.key}
          onchoose={(pulse) => (options = { ...options, pulse })}
        />
      {/if}
      {#each candidate?.warnings ?? [] as warning, index (index)}<Notice tone="warning">{warning}</Notice>{/each}
      <ImportOptionsForm bind:options {candidate} />
    </form>
  {/if}
  {#snippet footer()}
    <div class="grow"><JobStatus job={importing} /></div>
    <Button onclick={navigation.closeDialog}>Cancel</Button>
    <Button
      variant="primary"
      type="submit"
      form="import"
      disabled={!candidate || inspecting.running || importing.running}
    >
      Import
    </Button>
  {/snippet}
</Dialog>
