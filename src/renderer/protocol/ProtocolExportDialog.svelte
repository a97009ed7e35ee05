<script lang="ts">
  import { writeProtocolFile } from '../../protocol/write-file.ts';
  import type { Protocol } from '../../protocol/protocol.ts';
  import { answer, api } from '../api/client.ts';
  import Button from '../components/Button.svelte';
  import { download, fileStem } from '../download.ts';
  import SetExportDialog from '../export/SetExportDialog.svelte';

  /** With `onalone`, it is a matched pair whose excitation can also be exported by itself. */
  const { protocol, onclose, onalone }: { protocol: Protocol; onclose: () => void; onalone?: () => void } = $props();

  function saveProtocolFile(): void {
    download(`${fileStem(protocol.name)}.protocol.json`, new Blob([new Uint8Array(writeProtocolFile(protocol))]));
    onclose();
  }
</script>

<SetExportDialog
  title="Export {onalone ? 'the pair ' : ''}“{protocol.name}”"
  preview={(order, options) => answer(api.protocol.preview.$post({ json: { protocol, ...order }, query: {} }, options))}
  download={(order, options) => api.protocol.download.$post({ json: { protocol, ...order }, query: {} }, options)}
  {onclose}
>
  {#snippet otherButtons()}
    {#if onalone}<Button onclick={onalone}>Excitation alone</Button>{/if}
    <Button title="One JSON file with its pulses, which the command line reads too" onclick={saveProtocolFile}>
      Protocol file
    </Button>
  {/snippet}
</SetExportDialog>
