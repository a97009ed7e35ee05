<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Layers from '@lucide/svelte/icons/layers';
  import Share from '@lucide/svelte/icons/share';
  import Tag from '@lucide/svelte/icons/tag';
  import Trash from '@lucide/svelte/icons/trash';
  import { answer, api } from '../api/client.ts';
  import Button from '../components/Button.svelte';
  import { openSaved } from '../protocol/actions.ts';
  import SetExportDialog from '../export/SetExportDialog.svelte';
  import { MAX_COMPARED } from '../state/comparison.svelte.ts';
  import { backUp, compareEntries } from './actions.ts';
  import BinActions from './BinActions.svelte';
  import { edits, selectionInWords } from './edits.svelte.ts';
  import { shelf } from './shelf.svelte.ts';
  import TagDialog from './TagDialog.svelte';
  import { ticks } from './ticks.svelte.ts';

  const { selection } = $derived(ticks);
  const { pulses, protocols } = $derived(selection);
  const canCompare = $derived(protocols.length > 0 ? ticks.count === 2 && !pulses.length : ticks.count <= MAX_COMPARED);
  let dialog = $state<'tag' | 'export'>();
  const onclose = (): void => (dialog = undefined);

  function compare(): void {
    if (pulses.length > 0) return void compareEntries(pulses);
    void openSaved(protocols[0], protocols[1]).then(ticks.clear);
  }
</script>

<div class="toolbar row" role="group" aria-label="Selection">
  <strong>{selectionInWords(selection)} selected</strong>
  {#if shelf.place === 'bin'}
    <BinActions small {selection} />
  {:else}
    <Button small icon={Tag} onclick={() => (dialog = 'tag')}>Tag</Button>
    <Button
      small
      icon={Layers}
      disabled={!canCompare}
      title="Up to {MAX_COMPARED} pulses, or two protocols"
      onclick={compare}
    >
      Compare
    </Button>
    <Button small icon={Download} title="For a scanner: all of them in one format" onclick={() => (dialog = 'export')}>
      Export
    </Button>
    <Button
      small
      icon={Share}
      title="For a colleague: a file that their library can merge"
      onclick={() => backUp(selection)}
    >
      Share as a library file
    </Button>
    <Button small icon={Trash} onclick={() => edits.setBinned(selection, true)}>Move to the bin</Button>
  {/if}
  <span class="grow"></span>
  <Button small variant="quiet" onclick={ticks.clear}>Select none</Button>
</div>

{#if dialog === 'tag'}
  <TagDialog {selection} {onclose} />
{:else if dialog === 'export'}
  <SetExportDialog
    title="Export {selectionInWords(selection)}"
    preview={(order, options) =>
      answer(api.library.preview.$post({ json: { selection, ...order }, query: {} }, options))}
    download={(order, options) => api.library.download.$post({ json: { selection, ...order }, query: {} }, options)}
    {onclose}
  />
{/if}

<style>
  .toolbar {
    padding-block: 5px;
    border-top: 1px solid var(--line);
    border-bottom: 0;
    background: var(--accent-wash);
  }
  strong {
    font-weight: 600;
  }
</style>
