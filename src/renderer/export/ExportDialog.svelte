<script lang="ts">
  import { untrack } from 'svelte';
  import { writePulseFile } from '../../formats/pulse-file.ts';
  import { answer, api } from '../api/client.ts';
  import Button from '../components/Button.svelte';
  import TextField from '../components/TextField.svelte';
  import { fileStem, saveFile, type SaveOutcome } from '../download.ts';
  import type { NamedPulse } from '../state/named-pulse.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import ExportFrame from './ExportFrame.svelte';
  import Preview from './Preview.svelte';

  const { subject }: { subject: NamedPulse } = $props();
  const { pulse } = $derived(subject);
  let name = $state(untrack(() => fileStem(subject.name)));

  function savePulseFile(): Promise<SaveOutcome> {
    const content = new Blob([new Uint8Array(writePulseFile({ ...pulse, name: subject.name }))]);
    return saveFile(`${fileStem(name)}.json`, content);
  }
</script>

<ExportFrame
  title="Export “{subject.name}”"
  {name}
  preview={(order, options) => answer(api.export.preview.$post({ json: { ...order, pulse }, query: {} }, options))}
  download={(order, options) => api.export.download.$post({ json: { ...order, pulse }, query: {} }, options)}
  onclose={navigation.closeDialog}
>
  {#snippet otherFields()}<TextField label="File name" bind:value={name} />{/snippet}
  {#snippet shown(preview)}<Preview {preview} {pulse} />{/snippet}
  {#snippet otherButtons(saving)}
    <Button title="The app’s own JSON file, which the command line reads too" onclick={() => saving.run(savePulseFile)}>
      Pulse file
    </Button>
  {/snippet}
</ExportFrame>
