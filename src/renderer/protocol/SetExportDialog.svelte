<script lang="ts" module>
  import type { OptionValues } from '../../formats/options.ts';
  import type { ScannerProfile } from '../../solver/model/scanner.ts';

  interface Order {
    format: string;
    options: OptionValues;
    scanner: ScannerProfile;
  }
</script>

<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Snippet } from 'svelte';
  import type { FormatOption } from '../../formats/options.ts';
  import { formatById, FORMATS } from '../../formats/table.ts';
  import type { SetPreview } from '../../main/api/exported-set.ts';
  import { Job } from '../api/job.svelte.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import Notice from '../components/Notice.svelte';
  import OptionField from '../components/OptionField.svelte';
  import SelectField from '../components/SelectField.svelte';
  import { saveResponse, type SaveOutcome } from '../download.ts';
  import { exportChoice } from '../export/exporter.svelte.ts';
  import { shelf } from '../library/shelf.svelte.ts';
  import { scanners } from '../state/scanners.svelte.ts';

  /** Several pulses in one format, be they a protocol's or a selection's. */
  interface Props {
    title: string;
    preview: (order: Order, options: { init: { signal: AbortSignal } }) => Promise<SetPreview>;
    download: (order: Order, options: { init: { signal: AbortSignal } }) => Promise<Response>;
    onclose: () => void;
    otherButtons?: Snippet;
  }

  const { title, preview, download, onclose, otherButtons }: Props = $props();
  const format = $derived(formatById(exportChoice.format));
  const order = $derived({
    format: format.id,
    options: { ...exportChoice.options[format.id] },
    scanner: scanners.active,
  });
  const previewing = new Job<SetPreview>('Writing, reading back and simulating');
  const saving = new Job<SaveOutcome>('Writing');
  const ready = $derived(previewing.result !== undefined && !previewing.running && !previewing.problem);

  $effect(() => {
    const asked = order;
    return previewing.track(({ signal }) => preview(asked, { init: { signal } }), 100);
  });

  async function save(): Promise<void> {
    const outcome = await saving.run(({ signal }) => saveResponse(download(order, { init: { signal } })));
    if (!outcome || outcome === 'cancelled') return;
    shelf.changed();
    onclose();
  }
</script>

{#snippet fields(options: FormatOption[])}
  {#each options as option (`${format.id} ${option.key}`)}
    <OptionField
      {option}
      value={order.options[option.key]}
      onchange={(value) => (exportChoice.options[format.id] = { ...order.options, [option.key]: value })}
    />
  {/each}
{/snippet}

<Dialog {title} widthPx={860} {onclose}>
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
      {@render fields(format.options.filter((option) => !option.advanced))}
      <details>
        <summary>Ramps and timing</summary>
        <div class="stack">{@render fields(format.options.filter((option) => option.advanced))}</div>
      </details>
      <p class="hint">Checked against {scanners.active.name}.</p>
    </div>
    <section class="stack" aria-label="Preview">
      {#if previewing.problem || !previewing.result}
        <JobStatus job={previewing} />
      {:else}
        {@const { files, warnings, instructions } = previewing.result}
        <div class="stack" class:stale={!ready} inert={!ready}>
          {#each warnings as warning, index (index)}<Notice tone="warning">{warning}</Notice>{/each}
          {#if instructions.length > 0}
            <Notice>
              <div class="stack">
                {#each instructions as text, index (index)}<p>{text}</p>{/each}
              </div>
            </Notice>
          {/if}
          <h3>{files.length} files, in a zip</h3>
          <p class="hint names">{files.map(({ name }) => name).join('\n')}</p>
        </div>
      {/if}
    </section>
  </div>
  {#snippet footer()}
    <div class="grow">
      {#if saving.running || saving.problem}
        <JobStatus job={saving} cancellable />
      {:else}
        <p class="hint">No exported file has been tried on a scanner. Check the pulses on a phantom first.</p>
      {/if}
    </div>
    {@render otherButtons?.()}
    <Button variant="primary" icon={Download} disabled={!ready || saving.running} onclick={save}>Export</Button>
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 310px minmax(0, 1fr);
    gap: 28px;
    align-items: start;
    min-height: 440px;
  }
  summary {
    font-weight: 600;
  }
  details div {
    margin-top: var(--gap);
  }
  .names {
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
