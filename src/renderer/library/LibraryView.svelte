<script lang="ts">
  import ArrowDownWideNarrow from '@lucide/svelte/icons/arrow-down-wide-narrow';
  import ArrowUpNarrowWide from '@lucide/svelte/icons/arrow-up-narrow-wide';
  import Layers from '@lucide/svelte/icons/layers';
  import type { EntryDetails } from '../../main/library/entry.ts';
  import { Job } from '../api/job.svelte.ts';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import Segmented from '../components/Segmented.svelte';
  import { MAX_COMPARED } from '../state/comparison.svelte.ts';
  import { compareEntries } from './actions.ts';
  import EntryPanel from './EntryPanel.svelte';
  import Filters from './Filters.svelte';
  import Listing from './Listing.svelte';
  import { ENTRY_FIGURES, loadEntry, shelf } from './shelf.svelte.ts';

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

  const selected = new Job<EntryDetails | undefined>();
  const ticked = $derived(shelf.tickedIds.length);
  const shownId = $derived(shelf.selectedId ?? shelf.job.result?.entries.at(0)?.id);

  function goTo(place: typeof shelf.place): void {
    shelf.place = place;
    shelf.selectedId = undefined;
    shelf.tickedIds = [];
  }

  $effect(shelf.list);
  $effect(() => {
    const id = shownId;
    void shelf.revision;
    return selected.track(async () => (id === undefined ? undefined : loadEntry(id)));
  });
</script>

<!-- The command line may have changed the library meanwhile. -->
<svelte:window onfocus={shelf.changed} />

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
    <span class="grow hint end">
      {ticked === 0 || ticked > MAX_COMPARED ? `Tick up to ${MAX_COMPARED} pulses` : `${ticked} ticked`}
    </span>
    <Button
      icon={Layers}
      disabled={ticked === 0 || ticked > MAX_COMPARED}
      onclick={() => compareEntries(shelf.tickedIds)}
    >
      Compare ticked
    </Button>
  </div>
  <Filters />
  <div class="body">
    <Listing />
    {#if shownId !== undefined}
      <section class="panel stack" aria-label="Selected pulse">
        {#if selected.problem}
          <Notice tone="error">{selected.problem.message}</Notice>
        {:else if selected.result}
          {#key selected.result.entry.id}<EntryPanel details={selected.result} />{/key}
        {/if}
      </section>
    {/if}
  </div>
</div>

<style>
  .library {
    display: grid;
    grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
  }
  input {
    width: 280px;
  }
  select {
    color: var(--text);
  }
  .end {
    text-align: right;
  }
  .body {
    display: flex;
  }
  section {
    flex: none;
    width: clamp(300px, 23vw, 360px);
    border-left: 1px solid var(--line);
  }
</style>
