<script lang="ts" module>
  import type { OptionValues } from '../../formats/options.ts';
  import type { ScannerProfile } from '../../solver/model/scanner.ts';

  interface Order {
    name?: string;
    format: string;
    options: OptionValues;
    scanner: ScannerProfile;
  }

  export type Call<Result> = (order: Order, options: { init: { signal: AbortSignal } }) => Promise<Result>;
</script>

<script lang="ts" generics="Previewed">
  import Download from '@lucide/svelte/icons/download';
  import type { Snippet } from 'svelte';
  import type { FormatOption } from '../../formats/options.ts';
  import { formatById, FORMATS } from '../../formats/table.ts';
  import { Job } from '../api/job.svelte.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import OptionField from '../components/OptionField.svelte';
  import SelectField from '../components/SelectField.svelte';
  import { saveResponse, type SaveOutcome } from '../download.ts';
  import { shelf } from '../library/shelf.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { exportChoice } from './exporter.svelte.ts';

  /** The format and its options beside a preview, which must be up to date before anything is written. */
  interface Props {
    title: string;
    /** Of the files, where the user chooses it. */
    name?: string;
    preview: Call<Previewed>;
    download: Call<Response>;
    onclose: () => void;
    shown: Snippet<[Previewed]>;
    otherFields?: Snippet;
    otherButtons?: Snippet<[Job<SaveOutcome>]>;
  }

  const { title, name, preview, download, onclose, shown, otherFields, otherButtons }: Props = $props();
  const format = $derived(formatById(exportChoice.format));
  const order = $derived({
    ...(name !== undefined && { name }),
    format: format.id,
    options: { ...exportChoice.options[format.id] },
    scanner: scanners.active,
  });
  const advanced = $derived(format.options.filter((option) => option.advanced));
  const ownCount = $derived(
    advanced.filter(({ key, default: usual }) => (order.options[key] ?? usual) !== usual).length,
  );

  const previewing = new Job<Previewed>('Writing, reading back and simulating');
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

  function editScanner(): void {
    onclose();
    navigation.dialog = { kind: 'scanner' };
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
      {@render otherFields?.()}
      {@render fields(format.options.filter((option) => !option.advanced))}
      <details>
        <summary>Ramps and timing{ownCount > 0 ? ` (${ownCount} set)` : ''}</summary>
        <div class="stack">{@render fields(advanced)}</div>
      </details>
      <p class="hint">Checked against <button class="link" onclick={editScanner}>{scanners.active.name}</button>.</p>
    </div>
    <section class="stack" aria-label="Preview">
      {#if previewing.problem || !previewing.result}
        <JobStatus job={previewing} />
      {:else}
        <div class="stack" class:stale={!ready} inert={!ready}>{@render shown(previewing.result)}</div>
      {/if}
    </section>
  </div>
  {#snippet footer()}
    <div class="grow">
      {#if saving.running || saving.problem}
        <JobStatus job={saving} cancellable />
      {:else}
        <p class="hint">No exported file has been tried on a scanner. Check it on a phantom first.</p>
      {/if}
    </div>
    {@render otherButtons?.(saving)}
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
