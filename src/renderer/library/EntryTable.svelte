<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import type { Entry } from '../../main/library/entry.ts';
  import Sparkline from '../components/Sparkline.svelte';
  import { formatFigure, KEY_FIGURES } from '../figures/rows.ts';
  import StatusBadge from '../figures/StatusBadge.svelte';
  import { METHOD_NAMES } from '../figures/words.ts';
  import { openEntry } from './actions.ts';
  import { ENTRY_FIGURES, shelf, type SortKey } from './shelf.svelte.ts';
  import Tick from './Tick.svelte';
  import TickAll from './TickAll.svelte';

  const { entries, shownId }: { entries: Entry[]; shownId?: string } = $props();
  const ids = $derived(entries.map(({ id }) => id));
  /** In a narrow window, these give their room to the names. */
  const SECONDARY = ['passRipple', 'stopRipple', 'transitionHz'];
  const narrow = new MediaQuery('(width < 1060px)');
  const usualKeys = $derived(
    KEY_FIGURES.map(({ key }) => key).filter((key) => !narrow.current || !SECONDARY.includes(key)),
  );
  const shownKeys = $derived([...usualKeys, 'durationMs', shelf.sort, shelf.range.key]);
  const columns = $derived(ENTRY_FIGURES.filter(({ key }) => shownKeys.includes(key)));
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

<table class="entries" aria-label="Pulses">
  <thead>
    <tr>
      <th class="tick"><TickAll kind="pulses" {ids} all={() => shelf.matchingPulses()} /></th>
      {@render heading('name', 'Name')}
      {#each columns as { key, label, unit } (key)}{@render heading(key, label.replace(' ripple', ''), unit)}{/each}
      {@render heading('status', 'Limits')}
    </tr>
  </thead>
  <tbody>
    {#each entries as { id, name, type, method, tags, thumbnail, figures, status, corrected } (id)}
      <tr
        class:selected={shownId === id}
        onclick={() => (shelf.selected = { kind: 'pulses', id })}
        ondblclick={() => openEntry(id)}
      >
        <td class="tick"><Tick kind="pulses" {id} {name} {ids} /></td>
        <th scope="row" class="name">
          <div class="row">
            <Sparkline values={thumbnail} width={44} />
            <div class="grow">
              <button class="truncate title" title={name} aria-current={shownId === id}>{name}</button>
              <p class="hint truncate">
                {#if corrected}<span class="corrected" title="Stored with wrong figures. These are the true ones.">
                    Figures corrected
                  </span> ·{/if}
                {[`${METHOD_NAMES[method]} ${type}`, ...tags].join(' · ')}
              </p>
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
  .sorted {
    color: var(--text);
  }
  .corrected {
    color: var(--warning);
  }
</style>
