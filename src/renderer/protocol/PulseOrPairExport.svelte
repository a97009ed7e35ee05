<script lang="ts">
  import ExportDialog from '../export/ExportDialog.svelte';
  import type { NamedPulse } from '../state/named-pulse.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { pairOf } from './actions.ts';
  import ProtocolExportDialog from './ProtocolExportDialog.svelte';

  const { subject }: { subject: NamedPulse } = $props();
  let pair = $derived(pairOf(subject));
</script>

{#if pair}
  <ProtocolExportDialog protocol={pair} onclose={navigation.closeDialog} onalone={() => (pair = undefined)} />
{:else}
  <ExportDialog {subject} />
{/if}
