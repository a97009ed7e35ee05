<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import { compareWithClassicPulses } from './actions.ts';
  import { desk, type Work } from './desk.svelte.ts';
  import ProtocolChooser from './ProtocolChooser.svelte';
  import ProtocolExportDialog from './ProtocolExportDialog.svelte';
  import SaveProtocolDialog from './SaveProtocolDialog.svelte';

  const { work }: { work: Work } = $props();
  const asItIs = {
    name: 'As it is now',
    about: 'It stays beside the protocol while you change flips, timing or pulses.',
    pick: () => desk.setReference(work.protocol),
  };
  const classic = {
    name: 'With classic SLR pulses',
    about: 'Each pulse by classic SLR, as thick and, unless it is a shortest pulse, as long.',
    pick: compareWithClassicPulses,
  };

  $effect(() => desk.closeDialog);
</script>

{#if desk.dialog === 'open'}
  <Dialog title="Open a protocol" onclose={desk.closeDialog}>
    <ProtocolChooser onpick={(picked) => desk.open(picked)} />
  </Dialog>
{:else if desk.dialog === 'compare'}
  <Dialog title="Compare with" onclose={desk.closeDialog}>
    <ProtocolChooser offered={[asItIs, classic]} onpick={({ protocol }) => desk.setReference(protocol)} />
  </Dialog>
{:else if desk.dialog === 'save'}
  <SaveProtocolDialog {work} />
{:else if desk.dialog === 'export'}
  <ProtocolExportDialog protocol={work.protocol} onclose={desk.closeDialog} />
{/if}
