<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { untrack } from 'svelte';
  import type { FormatOption, OptionValue } from '../../formats/options.ts';
  import { writePulseFile } from '../../formats/pulse-file.ts';
  import { formatById, FORMATS } from '../../formats/table.ts';
  import { answer, api } from '../api/client.ts';
  import { Job } from '../api/job.svelte.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import OptionField from '../components/OptionField.svelte';
  import SelectField from '../components/SelectField.svelte';
  import TextField from '../components/TextField.svelte';
  import { fileStem, saveFile, saveResponse, type SaveOutcome } from '../download.ts';
  import { shelf } from '../library/shelf.svelte.ts';
  import type { NamedPulse } from '../state/named-pulse.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { exportChoice, type ExportPreview } from './exporter.svelte.ts';
  import Preview from './Preview.svelte';

  const { subject }: { subject: NamedPulse } = $props();
  const { pulse } = $derived(subject);
  let name = $state(untrack(() => fileStem(subject.name)));
  const format = $derived(formatById(exportChoice.format));
  const order = $derived({
    pulse,
    name,
    format: format.id,
    options: { ...exportChoice.options[format.id] },
    scanner: scanners.active,
  });
  const advanced = $derived(format.options.filter((option) => option.advanced));
  const ownCount = $derived(
    advanced.filter(({ key, default: usual }) => (order.options[key] ?? usual) !== usual).length,
  );

  const preview = new Job<ExportPreview>('Writing, reading back and simulating');
  const saving = new Job<SaveOutcome>('Writing');
  const ready = $derived(preview.result !== undefined && !preview.running && !preview.problem);

  $effect(() => {
    const json = order;
    return preview.track(
      ({ signal }) => answer(api.export.preview.$post({ json, query: {} }, { init: { signal } })),
      100,
    );
  });

  function setOption(key: string, value: OptionValue | undefined): void {
    exportChoice.options[format.id] = { ...order.options, [key]: value };
  }

  async function save(): Promise<void> {
    const outcome = await saving.run(({ signal }) =>
      saveResponse(api.export.download.$post({ json: order, query: {} }, { init: { signal } })),
    );
    if (!outcome || outcome === 'cancelled') return;
    shelf.changed();
    navigation.closeDialog();
  }

  function savePulseFile(): void {
    const content = new Blob([new Uint8Array(writePulseFile({ ...pulse, name: subject.name }))]);
    void saving.run(() => saveFile(`${fileStem(name)}.json`, content));
  }
</script>

{#snippet fields(options: FormatOption[])}
  {#each options as option (`${format.id} ${option.key}`)}
    <OptionField {option} value={order.options[option.key]} onchange={(value) => setOption(option.key, value)} />
  {/each}
{/snippet}

<Dialog title="Export “{subject.name}”" widthPx={860} onclose={navigation.closeDialog}>
  <div class="columns">
    <div class="stack">
      <SelectField
        stacked
        label="Format"
        help={format.summary}
        value={format.id}
        options={FORMATS.map(({ id, label }) => ({ value: id, label }))}
        onchange={(id) => (exportChoice.format = id)}
      />
      <TextField label="File name" bind:value={name} />
      {@render fields(format.options.filter((option) => !option.advanced))}
      <details>
        <summary>Ramps and timing{ownCount > 0 ? ` (${ownCount} set)` : ''}</summary>
        <div class="stack">{@render fields(advanced)}</div>
      </details>
      <p class="hint">
        Checked against
        <button class="link" onclick={() => (navigation.dialog = { kind: 'scanner' })}>{scanners.active.name}</button>.
      </p>
    </div>
    <section class="stack" aria-label="Preview">
      {#if preview.problem || !preview.result}
        <JobStatus job={preview} />
      {:else}
        <div class="stack" class:stale={!ready} inert={!ready}><Preview preview={preview.result} {pulse} /></div>
      {/if}
    </section>
  </div>
  {#snippet footer()}
    <div class="grow">
      {#if saving.running || saving.problem}
        <JobStatus job={saving} cancellable />
      {:else}
        <p class="hint">No exported file has been tried on a scanner. Check the pulse on a phantom first.</p>
      {/if}
    </div>
    <Button title="The app’s own JSON file, which the command line reads too" onclick={savePulseFile}>
      Pulse file
    </Button>
    <Button variant="primary" icon={Download} disabled={!ready || saving.running} onclick={save}>Export</Button>
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 310px minmax(0, 1fr);
    gap: 28px;
    align-items: start;
    min-height: 500px;
  }
  summary {
    font-weight: 600;
  }
  details div {
    margin-top: var(--gap);
  }
  section {
    position: sticky;
    top: 0;
  }
</style>
