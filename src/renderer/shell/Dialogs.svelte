<script lang="ts">
  import ImportDialog from '../import/ImportDialog.svelte';
  import LibraryFileDialog from '../library/LibraryFileDialog.svelte';
  import SaveDialog from '../library/SaveDialog.svelte';
  import PulseOrPairExport from '../protocol/PulseOrPairExport.svelte';
  import ScannerDialog from '../scanner/ScannerDialog.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import HelpDialog from './HelpDialog.svelte';
</script>

<!-- As a keyed list, each dialog keeps its own subject until it is gone. -->
{#each navigation.dialog ? [navigation.dialog] : [] as dialog (dialog)}
  {#if dialog.kind === 'save'}
    <SaveDialog subject={dialog.subject} />
  {:else if dialog.kind === 'export'}
    <PulseOrPairExport subject={dialog.subject} />
  {:else if dialog.kind === 'import'}
    <ImportDialog dropped={dialog.files} />
  {:else if dialog.kind === 'merge' || dialog.kind === 'restore'}
    <LibraryFileDialog action={dialog.kind} dropped={dialog.file} onclose={navigation.closeDialog} />
  {:else if dialog.kind === 'scanner'}
    <ScannerDialog />
  {:else}
    <HelpDialog />
  {/if}
{/each}
