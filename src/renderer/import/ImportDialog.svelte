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
  import { inWords } from '../figures/in-words.ts';
  import { openedElsewhere } from '../shell/dropped.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import Candidates from './Candidates.svelte';
  import { encodeFile } from './files.ts';
  import { lastImport } from './last-import.svelte.ts';
  import ImportOptionsForm from './ImportOptionsForm.svelte';

  /** The options that change what a file is seen to hold. */
  const READING_OPTIONS: (keyof ImportOptions)[] = [
    'columns',
    'byteOrder',
    'skipBytes',
    'channel',
    'nucleus',
    'format',
    'fieldT',
    'gradientUnit',
    'gradientVariable',
    'gradientMtPerM',
    'carrierHz',
  ];

  const { dropped }: { dropped: File[] } = $props();
  let files = $state.raw(untrack(() => dropped));
  let options = $state.raw<ImportOptions>(untrack(() => lastImport.optionsFor(dropped)));

  const inspecting = new Job<Inspection>('Reading');
  const importing = new Job<Pulse>('Simulating');
  const inspection = $derived(inspecting.problem ? undefined : inspecting.result);
  const candidate = $derived(
    inspection?.candidates.find(({ key }) => key === options.pulse) ?? inspection?.candidates[0],
  );
  /** As text, so that other edits do not read the file again. */
  const reading = $derived(JSON.stringify(options, READING_OPTIONS));
  const encoded = $derived(files.map(encodeFile));

  $effect(() => {
    if (files.length === 0) return;
    const [pending, json] = [encoded, reading];
    return inspecting.track(async ({ signal }) => {
      const order = { files: await Promise.all(pending), options: JSON.parse(json) };
      return answer(api.import.inspect.$post({ json: order, query: {} }, { init: { signal } }));
    });
  });

  async function choose(chosen: File[]): Promise<void> {
    if (await openedElsewhere(chosen)) return;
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
    lastImport.remember(pulse.id, files, options);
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
      : 'GE, TOPPE, Pulseq, Siemens, Bruker, Varian, FID-A, FSL-MRS, Vespa, CSV, text, MATLAB, NumPy, a zip or a pulse file. Choose a GE .rho together with its other files.'}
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
      {#key files}
        <ImportOptionsForm bind:options {candidate}>
          {#each [...(candidate?.warnings ?? []), ...(inspection?.leftOut ?? [])] as warning, index (index)}
            <Notice>{inWords(warning)}</Notice>
          {/each}
        </ImportOptionsForm>
      {/key}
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
