<script lang="ts">
  import LibraryBig from '@lucide/svelte/icons/library-big';
  import Search from '@lucide/svelte/icons/search';
  import Trash from '@lucide/svelte/icons/trash';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Button from '../components/Button.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import EntryTable from './EntryTable.svelte';
  import { PAGE_SIZE, shelf } from './shelf.svelte.ts';

  const { result, problem } = $derived(shelf.job);
</script>

<div class="listing">
  {#if problem}
    <EmptyState icon={TriangleAlert} title="The library cannot be shown" text={problem.message}>
      <Button onclick={shelf.changed}>Try again</Button>
    </EmptyState>
  {:else if result && result.total > 0}
    {@const end = shelf.offset + result.entries.length}
    <div class="rows"><EntryTable entries={result.entries} /></div>
    <div class="pages row">
      <span class="hint grow" role="status">
        {result.total > PAGE_SIZE ? `${shelf.offset + 1} to ${end} of` : ''}
        {result.total}
        {result.total === 1 ? 'pulse' : 'pulses'}
      </span>
      {#if result.total > PAGE_SIZE}
        <Button small disabled={shelf.offset === 0} onclick={() => (shelf.offset -= PAGE_SIZE)}>Previous</Button>
        <Button small disabled={end >= result.total} onclick={() => (shelf.offset += PAGE_SIZE)}>Next</Button>
      {/if}
    </div>
  {:else if result && shelf.isFiltered}
    <EmptyState icon={Search} title="No pulse matches" text="Try fewer words or filters." />
  {:else if result && shelf.place === 'bin'}
    <EmptyState
      icon={Trash}
      title="The bin is empty"
      text="Removed pulses wait here until you restore or delete them."
    />
  {:else if result}
    <EmptyState
      icon={LibraryBig}
      title="No saved pulses yet"
      text="Pulses that you save here or from the command line are kept with their request and exports."
    >
      <Button variant="primary" onclick={() => (navigation.view = 'design')}>Design a pulse</Button>
      <Button onclick={() => (navigation.dialog = { kind: 'import', files: [] })}>Import a file</Button>
    </EmptyState>
  {/if}
</div>

<style>
  .listing {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    background: var(--surface);
  }
  .rows {
    position: relative;
    flex: 1;
    overflow: auto;
  }
  .pages {
    height: 34px;
    padding: 0 14px;
    border-top: 1px solid var(--line);
  }
</style>
