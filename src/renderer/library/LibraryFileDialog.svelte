<script lang="ts">
  import { checkUploadSize, contentsInWords, mergeInWords } from '../../protocol/library-wording.ts';
  import { answer, api } from '../api/client.ts';
  import { Job } from '../api/job.svelte.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import FileDrop from '../components/FileDrop.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import Notice from '../components/Notice.svelte';
  import { edits } from './edits.svelte.ts';
  import { shelf } from './shelf.svelte.ts';
  import { ticks } from './ticks.svelte.ts';

  const { action, dropped, onclose }: { action: 'merge' | 'restore'; dropped?: File; onclose: () => void } = $props();
  const job = new Job<string>('Checking the file');
  /** A file that waits for the user to confirm. */
  let chosen = $derived(dropped);

  async function send(file: File): Promise<string> {
    checkUploadSize(file.size);
    // Some versions of Electron hand a Blob to the engine as an empty body.
    const call = [{ query: { name: file.name } }, { init: { body: await file.arrayBuffer() } }] as const;
    if (action === 'merge') return mergeInWords(await answer(api.library.merge.$post(...call)));
    const { previous, ...contents } = await answer(api.library.restore.$post(...call));
    ticks.clear();
    edits.forget();
    shelf.selected = undefined;
    return `Restored ${contentsInWords(contents)}.${previous ? ` The library as it was is kept as ${previous}` : ''}`;
  }

  async function take(file: File): Promise<void> {
    chosen = job.result = undefined;
    await job.run(() => send(file));
    shelf.changed();
  }

  function choose([file]: File[]): void {
    job.result = job.problem = undefined;
    if (action === 'merge') void take(file);
    else chosen = file;
  }
</script>

<Dialog title={action === 'merge' ? 'Merge a library file' : 'Restore a backup'} {onclose}>
  <p>
    {action === 'merge'
      ? 'This adds a backup, or a colleague’s selection, to your library. Nothing is lost on either side.'
      : 'This replaces your whole library with a backup. To keep what you have and add to it, use Merge.'}
  </p>
  {#if !job.running}<FileDrop label="Choose a library file" help="Its name ends in .sqlite." onfiles={choose} />{/if}
  <div class="outcome" role="status">
    {#if chosen && action === 'merge'}
      {@const file = chosen}
      <Notice actions={[{ label: 'Merge it', run: () => take(file) }]}>Add {file.name} to your library?</Notice>
    {:else if chosen}
      {@const file = chosen}
      <Notice tone="warning" actions={[{ label: 'Replace my library', run: () => take(file) }]}>
        Replace the library with {file.name}? A copy of it as it is now stays in the data folder.
      </Notice>
    {:else if job.result}
      <Notice tone="good">{job.result}</Notice>
    {/if}
  </div>
  <JobStatus {job} />
  {#snippet footer()}<Button disabled={job.running} onclick={onclose}>Done</Button>{/snippet}
</Dialog>

<style>
  .outcome {
    overflow-wrap: anywhere;
  }
</style>
