<script lang="ts">
  import { FORMATS } from '../../formats/table.ts';
  import type { EntryDetails } from '../../main/library/entry.ts';
  import { formatDate } from '../figures/words.ts';
  import { loadEntry, shelf } from './shelf.svelte.ts';

  const { details }: { details: EntryDetails } = $props();
  const { entry, pulse, exports, measurements } = $derived(details);
  const listed = (values: object): string[] =>
    Object.entries(values).map(
      ([key, value]) => `${key}: ${typeof value === 'string' ? value : JSON.stringify(value)}`,
    );
</script>

<h3>Provenance</h3>
<dl>
  <dt>Id</dt>
  <dd><code>{entry.id}</code></dd>
  <dt>Saved</dt>
  <dd>{formatDate(entry.createdAt)}</dd>
  <dt>Version</dt>
  <dd>{entry.appVersion}</dd>
  {#if entry.parentId}
    <dt>Came from</dt>
    <dd>
      {#await loadEntry(entry.parentId) then { entry: parent }}
        <button class="link" onclick={() => (shelf.selected = { kind: 'pulses', id: parent.id })}>{parent.name}</button>
      {:catch}
        <code>{entry.parentId}</code> (deleted)
      {/await}
    </dd>
  {/if}
  {#if pulse.source}
    <dt>File</dt>
    <dd>{pulse.source.fileName}{pulse.source.conjugated ? ', conjugated' : ''}</dd>
  {/if}
  {#each measurements as { id, name, createdAt } (id)}
    <dt>Measured</dt>
    <dd>{name}, {formatDate(createdAt)}</dd>
  {/each}
</dl>
<details>
  <summary>Request</summary>
  {#each listed(pulse.request) as line (line)}<p><code>{line}</code></p>{/each}
</details>
{#each exports as { createdAt, format, settings, files }, index (index)}
  <details>
    <summary>Exported as {FORMATS.find(({ id }) => id === format)?.label ?? format}, {formatDate(createdAt)}</summary>
    {#each listed(settings) as line (line)}<p><code>{line}</code></p>{/each}
    {#each files as { name, size, sha256 } (name)}
      <p class="file">{name}, {size} bytes<br /><code>SHA-256 {sha256}</code></p>
    {/each}
  </details>
{:else}
  <p class="hint">Not exported yet.</p>
{/each}

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 2px 12px;
  }
  dt {
    color: var(--muted);
  }
  dl,
  details {
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  code {
    font-size: 11px;
  }
  .file {
    margin-top: 4px;
  }
</style>
