<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Trash from '@lucide/svelte/icons/trash';
  import type { ProtocolEntry } from '../../main/library/entry.ts';
  import { membersOf, type Protocol } from '../../protocol/protocol.ts';
  import Button from '../components/Button.svelte';
  import { describe, formatDate } from '../figures/words.ts';
  import { openSaved, protocolRoute } from '../protocol/actions.ts';
  import ProtocolExportDialog from '../protocol/ProtocolExportDialog.svelte';
  import { session } from '../state/session.svelte.ts';
  import BinActions from './BinActions.svelte';
  import { edits, only } from './edits.svelte.ts';
  import EntryLabels from './EntryLabels.svelte';

  const { entry, protocol }: { entry: ProtocolEntry; protocol: Protocol } = $props();
  const selection = $derived(only('protocols', entry.id));
  let exported = $state.raw<Protocol>();
</script>

{#if entry.binnedAt}
  <BinActions {selection} name={entry.name} />
{:else}
  <div class="row">
    <Button variant="primary" onclick={() => openSaved(entry.id)}>Open</Button>
    <Button icon={Download} onclick={() => (exported = protocol)}>Export</Button>
    <span class="grow"></span>
    <Button icon={Trash} label="Move to the bin" onclick={() => edits.setBinned(selection, true, `“${entry.name}”`)} />
  </div>
{/if}
<EntryLabels {entry} relabel={(json) => protocolRoute.$patch({ param: { id: entry.id }, json })} />
{#each membersOf(protocol) as { label, pulse } (label)}
  {@const name = pulse.name ?? describe(pulse)}
  <div>
    <h3>{label}</h3>
    <button class="link" onclick={() => session.openPulse({ name, pulse })}>{name}</button>
  </div>
{/each}
<p class="hint"><code>{entry.id}</code>, saved {formatDate(entry.createdAt)} by version {entry.appVersion}.</p>
{#if exported}<ProtocolExportDialog protocol={exported} onclose={() => (exported = undefined)} />{/if}

<style>
  .link {
    overflow-wrap: anywhere;
  }
</style>
