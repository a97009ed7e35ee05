<script lang="ts">
  import type { Entry } from '../../main/library/entry.ts';
  import Sparkline from '../components/Sparkline.svelte';
  import { formatFigure, KEY_FIGURES } from '../figures/rows.ts';
  import StatusBadge from '../figures/StatusBadge.svelte';
  import { METHOD_NAMES } from '../figures/words.ts';
  import { openEntry } from './actions.ts';
  import { ENTRY_FIGURES, shelf, type SortKey } from './shelf.svelte.ts';

  const { entries }: { entries: Entry[] } = $props();
  const shownKeys = $derived([...KEY_FIGURES.map(({ key }) => key), 'durationMs', shelf.sort, shelf.range.key]);
  const columns = $derived(ENTRY_FIGURES.filter(({ key }) => shownKeys.includes(key)));

  function tick(id: string, on: boolean): void {
    shelf.tickedIds = on ? [...shelf.tickedIds, id] : shelf.tickedIds.filter((other) => other !== id);
  }
</script>

{#snippet heading(key: SortKey, label: string, unit = '')}
  {@const sorted = shelf.sort === key}
  <th class={key} aria-sort={sorted ? (shelf.descending ? 'descending' : 'ascending') : undefined}>
    <button class:sorted onclick={() => shelf.sortBy(key)}>
      {label}<br />{unit}
      {#if sorted}<span aria-hidden="true">{shelf.descending ? '↓' : '↑'}</span>{:else if !unit}&nbsp;{/if}
    </button>
  </th>
{/snippet}

<table aria-label="Pulses">
  <thead>
    <tr>
      <th class="tick"><span class="visually-hidden">Compare</span></th>
      {@render heading('name', 'Name')}
      {#each columns as { key, label, unit } (key)}{@render heading(key, label.replace(' ripple', ''), unit)}{/each}
      {@render heading('status', 'Limits')}
    </tr>
  </thead>
  <tbody>
    {#each entries as { id, name, type, method, tags, thumbnail, figures, status } (id)}
      <tr
        class:selected={shelf.selectedId === id}
        onclick={() => (shelf.selectedId = id)}
        ondblclick={() => openEntry(id)}
      >
        <td class="tick">
          <input
            type="checkbox"
            aria-label="Compare {name}"
            bind:checked={() => shelf.tickedIds.includes(id), (on) => tick(id, on)}
          />
        </td>
        <th scope="row" class="name">
          <div class="row">
            <Sparkline values={thumbnail} width={44} />
            <div class="grow">
              <button class="truncate title" title={name} aria-current={shelf.selectedId === id}>{name}</button>
              <p class="hint truncate">{[`${METHOD_NAMES[method]} ${type}`, ...tags].join(' · ')}</p>
            </div>
          </div>
        </th>
        {#each columns as column (column.key)}<td>{formatFigure(column, figures[column.key])}</td>{/each}
        <td><StatusBadge {status} imported={method === 'imported'} /></td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    font-size: 12.5px;
  }
  thead th {
    position: sticky;
    top: 0;
    background: var(--sunken);
    white-space: nowrap;
  }
  button {
    padding: 0;
    border: 0;
    background: none;
    text-align: inherit;
  }
  .sorted {
    color: var(--text);
  }
  .tick {
    padding: 0 0 0 10px;
  }
  .name {
    width: 45%;
    max-width: 0;
    text-align: left;
  }
  .name .row {
    gap: 10px;
  }
  .title {
    display: block;
    max-width: 100%;
    font-weight: 550;
  }
  tr > :last-child {
    padding-right: 14px;
  }
  tbody tr:hover {
    background: var(--sunken);
  }
  tbody tr.selected {
    background: var(--accent-wash);
  }
</style>
