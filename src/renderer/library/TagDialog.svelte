<script lang="ts">
  import type { Selection } from '../../main/library/entry.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import TextField from '../components/TextField.svelte';
  import { edits, selectionInWords } from './edits.svelte.ts';
  import { tagsFrom } from './labels.ts';
  import { shelf } from './shelf.svelte.ts';

  const { selection, onclose }: { selection: Selection; onclose: () => void } = $props();
  const MOST_NAMED = 30;
  let [added, removed] = $state(['', '']);
  const inUse = $derived(shelf.job.result?.tags.slice(0, MOST_NAMED) ?? []);

  function apply(event: SubmitEvent): void {
    event.preventDefault();
    void edits.tag(selection, tagsFrom(added), tagsFrom(removed));
    onclose();
  }
</script>

<Dialog title="Tag {selectionInWords(selection)}" {onclose}>
  <form id="tag" class="stack" onsubmit={apply}>
    <TextField label="Add tags" help="Separated by commas." bind:value={added} />
    <TextField label="Remove tags" bind:value={removed} />
    {#if inUse.length > 0}<p class="hint">In use: {inUse.join(', ')}.</p>{/if}
  </form>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" form="tag" disabled={tagsFrom(`${added},${removed}`).length === 0}>
      Apply
    </Button>
  {/snippet}
</Dialog>
