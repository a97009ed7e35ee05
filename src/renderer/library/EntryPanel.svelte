<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import Layers from '@lucide/svelte/icons/layers';
  import Trash from '@lucide/svelte/icons/trash';
  import type { EntryDetails } from '../../main/library/entry.ts';
  import Button from '../components/Button.svelte';
  import Sparkline from '../components/Sparkline.svelte';
  import Corrections from '../figures/Corrections.svelte';
  import { useInProtocol } from '../protocol/actions.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { compareEntries, duplicateEntry, openEntry } from './actions.ts';
  import BinActions from './BinActions.svelte';
  import { edits, only } from './edits.svelte.ts';
  import EntryLabels from './EntryLabels.svelte';
  import Provenance from './Provenance.svelte';
  import { entryRoute, namedPulseOf } from './shelf.svelte.ts';

  const { details }: { details: EntryDetails } = $props();
  const { entry } = $derived(details);
  const subject = $derived(namedPulseOf(details));
  const selection = $derived(only('pulses', entry.id));
</script>

<Sparkline values={entry.thumbnail} width={256} height={64} />
{#if entry.binnedAt}
  <BinActions {selection} name={entry.name} />
{:else}
  <div class="row">
    <Button variant="primary" onclick={() => openEntry(entry.id)}>Open</Button>
    <Button icon={Download} onclick={() => (navigation.dialog = { kind: 'export', subject })}>Export</Button>
    <span class="grow"></span>
    <Button icon={Layers} label="Add to comparison" onclick={() => compareEntries([entry.id])} />
    <Button icon={Copy} label="Duplicate" onclick={() => duplicateEntry(entry)} />
    <Button icon={Trash} label="Move to the bin" onclick={() => edits.setBinned(selection, true, `“${entry.name}”`)} />
  </div>
  <Button onclick={() => useInProtocol(subject)}>
    {subject.pulse.partner ? 'Open as a pair' : 'Use in a protocol'}
  </Button>
  <Corrections {subject} />
{/if}
<EntryLabels {entry} relabel={(json) => entryRoute.$patch({ param: { id: entry.id }, json })} />
<Provenance {details} />
