<script lang="ts">
  import ArrowDownWideNarrow from '@lucide/svelte/icons/arrow-down-wide-narrow';
  import ArrowUpNarrowWide from '@lucide/svelte/icons/arrow-up-narrow-wide';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import Button from '../components/Button.svelte';
  import Segmented from '../components/Segmented.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import { backUp } from './actions.ts';
  import { edits } from './edits.svelte.ts';
  import Filters from './Filters.svelte';
  import Listing from './Listing.svelte';
  import SelectedPanel from './SelectedPanel.svelte';
  import SelectionBar from './SelectionBar.svelte';
  import { ENTRY_FIGURES, shelf } from './shelf.svelte.ts';
  import { ticks } from './ticks.svelte.ts';

  const PLACES = [
    { value: 'library', label: 'Library' },
    { value: 'bin', label: 'Bin' },
  ] as const;
  const SORTS = [
    { key: 'createdAt', label: 'Date saved' },
    { key: 'name', label: 'Name' },
    { key: 'status', label: 'Limits' },
    ...ENTRY_FIGURES,
  ];

  const shown = $derived.by((): typeof shelf.selected => {
    const { entries = [], protocols = [] } = shelf.job.result ?? {};
    const first = protocols.at(0) ?? entries.at(0);
    return shelf.selected ?? (first && { kind: protocols.length > 0 ? 'protocols' : 'pulses', id: first.id });
  });

  function goTo(place: typeof shelf.place): void {
    shelf.place = place;
    shelf.selected = undefined;
    ticks.clear();
  }

  function undoByKey(event: KeyboardEvent): void {
    const isTyping = document.activeElement?.matches('textarea, input:is([type=text], [type=search])');
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === 'z';
    if (!isUndo || isTyping || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    void edits.undo();
  }

  $effect(shelf.list);
</script>

<!-- The command line may have changed the library meanwhile. -->
<svelte:window onfocus={shelf.changed} onkeydown={undoByKey} />

<div class="library">
  <div class="toolbar row">
    <Segmented label="Place" variant="tabs" options={PLACES} bind:value={() => shelf.place, goTo} />
    <input
      type="search"
      aria-label="Search"
      placeholder="Search names, notes and tags"
      bind:value={shelf.filters.search}
    />
    <label class="row muted">
      Sort by
      <select bind:value={shelf.sort}>
        {#each SORTS as { key, label } (key)}<option value={key}>{label}</option>{/each}
      </select>
    </label>
    <Button
      icon={shelf.descending ? ArrowDownWideNarrow : ArrowUpNarrowWide}
      label="Reverse the order"
      onclick={() => (shelf.descending = !shelf.descending)}
    />
    <span class="grow"></span>
    <Button
      variant="quiet"
      icon={Undo2}
      label="Undo the last change"
      title={edits.last && `Undo: ${edits.last.done}`}
      disabled={!edits.last}
      onclick={() => edits.undo()}
    />
    <Button onclick={() => backUp()}>Back up</Button>
    <Button onclick={() => (navigation.dialog = { kind: 'merge' })}>Merge</Button>
    <Button onclick={() => (navigation.dialog = { kind: 'restore' })}>Restore a backup</Button>
  </div>
  <Filters />
  <div class="body">
    <Listing {shown} />
    {#if shown && !shelf.job.problem}<SelectedPanel kind={shown.kind} id={shown.id} />{/if}
  </div>
  {#if ticks.count > 0}<SelectionBar />{/if}
</div>

<style>
  .library {
    display: grid;
    grid-template: auto auto minmax(0, 1fr) auto / minmax(0, 1fr);
  }
  input {
    width: clamp(200px, 20vw, 280px);
  }
  select {
    width: 130px;
    color: var(--text);
  }
  .body {
    display: flex;
  }
</style>
