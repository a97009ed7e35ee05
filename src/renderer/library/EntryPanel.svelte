<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import Layers from '@lucide/svelte/icons/layers';
  import Trash from '@lucide/svelte/icons/trash';
  import { untrack } from 'svelte';
  import type { EntryDetails } from '../../main/library/entry.ts';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import Sparkline from '../components/Sparkline.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import { binEntry, change, compareEntries, duplicateEntry, openEntry, purgeEntry, restoreEntry } from './actions.ts';
  import LabelFields from './LabelFields.svelte';
  import { labelsFrom } from './labels.ts';
  import Provenance from './Provenance.svelte';
  import { entryRoute, namedPulseOf } from './shelf.svelte.ts';

  const { details }: { details: EntryDetails } = $props();
  const { entry } = $derived(details);
  let text = $state(untrack(() => ({ name: entry.name, tags: entry.tags.join(', '), notes: entry.notes })));
  let confirming = $state(false);

  function relabel(): void {
    const json = labelsFrom({ ...text, name: text.name.trim() || entry.name });
    void change(() => entryRoute.$patch({ param: { id: entry.id }, json }));
  }
</script>

<Sparkline values={entry.thumbnail} width={256} height={64} />
{#if !entry.binnedAt}
  <div class="row">
    <Button variant="primary" onclick={() => openEntry(entry.id)}>Open</Button>
    <Button icon={Download} onclick={() => (navigation.dialog = { kind: 'export', subject: namedPulseOf(details) })}>
      Export
    </Button>
    <span class="grow"></span>
    <Button icon={Layers} label="Add to comparison" onclick={() => compareEntries([entry.id])} />
    <Button icon={Copy} label="Duplicate" onclick={() => duplicateEntry(entry)} />
    <Button icon={Trash} label="Move to the bin" onclick={() => binEntry(entry)} />
  </div>
{:else if confirming}
  <Notice
    tone="warning"
    actions={[
      { label: 'Keep it', run: () => (confirming = false) },
      { label: 'Delete for good', run: () => purgeEntry(entry) },
    ]}
  >
    This deletes the pulse and its measurements, and cannot be undone.
  </Notice>
{:else}
  <div class="row">
    <Button variant="primary" onclick={() => restoreEntry(entry)}>Restore</Button>
    <Button icon={Trash} onclick={() => (confirming = true)}>Delete</Button>
  </div>
{/if}
<div class="stack" onchange={relabel}><LabelFields bind:text /></div>
<Provenance {details} />
