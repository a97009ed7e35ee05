<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import type { Selection } from '../../main/library/entry.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { edits, selectionInWords } from './edits.svelte.ts';

  /** What can be done with entries in the bin. A single one is called by its `name`. */
  const { selection, name, small = false }: { selection: Selection; name?: string; small?: boolean } = $props();
  const subject = $derived(name === undefined ? selectionInWords(selection) : `“${name}”`);
  let confirming = $state(false);

  function purge(): void {
    confirming = false;
    void edits.purge(selection);
  }
</script>

<div class="row">
  <Button {small} variant="primary" onclick={() => edits.setBinned(selection, false, subject)}>Restore</Button>
  <Button {small} icon={Trash} onclick={() => (confirming = true)}>Delete</Button>
</div>
{#if confirming}
  <Dialog title="Delete for good?" onclose={() => (confirming = false)}>
    <p>This deletes {subject}, with any measurements, and cannot be undone.</p>
    {#snippet footer()}
      <Button onclick={() => (confirming = false)}>Cancel</Button>
      <Button variant="primary" onclick={purge}>Delete for good</Button>
    {/snippet}
  </Dialog>
{/if}
