<script lang="ts">
  import LibraryBig from '@lucide/svelte/icons/library-big';
  import Search from '@lucide/svelte/icons/search';
  import Trash from '@lucide/svelte/icons/trash';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { contentsInWords } from '../../protocol/library-wording.ts';
  import Button from '../components/Button.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import EntryTable from './EntryTable.svelte';
  import ProtocolTable from './ProtocolTable.svelte';
  import { PAGE_SIZE, shelf } from './shelf.svelte.ts';
  import './entries.css';

  const { shown }: { shown: typeof shelf.selected } = $props();
  /** Above the pulses, so that they do not push those out of sight. */
  const FEW_PROTOCOLS = 4;
  const { result, problem } = $derived(shelf.job);
</script>

<div class="listing">
  {#if problem}
    <EmptyState icon={TriangleAlert} title="The library cannot be shown" text={problem.message}>
      <Button onclick={shelf.changed}>Try again</Button>
    </EmptyState>
  {:else if result && result.total + result.protocols.length > 0}
    {@const end = shelf.offset + result.entries.length}
    {@const protocols = result.protocols.slice(0, result.total === 0 ? Infinity : FEW_PROTOCOLS)}
    <div class="rows">
      {#if protocols.length > 0 && shelf.offset === 0}
        <ProtocolTable
          {protocols}
          all={result.protocols}
          shownId={shown?.kind === 'protocols' ? shown.id : undefined}
        />
        {#if protocols.length < result.protocols.length}
          <button class="link more" onclick={() => (shelf.kind = 'protocols')}>
            Show all {result.protocols.length} protocols
          </button>
        {/if}
      {/if}
      {#if result.total > 0}
        <EntryTable entries={result.entries} shownId={shown?.kind === 'pulses' ? shown.id : undefined} />
      {/if}
    </div>
    <div class="pages row">
      <span class="hint grow" role="status">
        {result.total > PAGE_SIZE ? `${shelf.offset + 1} to ${end} of` : ''}
        {contentsInWords({ pulses: result.total, protocols: result.protocols.length })}
      </span>
      {#if result.total > PAGE_SIZE}
        <Button small disabled={shelf.offset === 0} onclick={() => (shelf.offset -= PAGE_SIZE)}>Previous</Button>
        <Button small disabled={end >= result.total} onclick={() => (shelf.offset += PAGE_SIZE)}>Next</Button>
      {/if}
    </div>
  {:else if result && shelf.isFiltered}
    <EmptyState icon={Search} title="Nothing matches" text="Try fewer words or filters." />
  {:else if result && shelf.place === 'bin'}
    <EmptyState
      icon={Trash}
      title="The bin is empty"
      text="Removed pulses and protocols wait here until you restore or delete them."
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
  .more {
    margin: 6px 34px;
  }
  .pages {
    height: 34px;
    padding: 0 14px;
    border-top: 1px solid var(--line);
  }
</style>
