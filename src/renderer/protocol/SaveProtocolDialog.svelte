<script lang="ts">
  import { untrack } from 'svelte';
  import type { ProtocolEntry } from '../../main/library/entry.ts';
  import { answer, api } from '../api/client.ts';
  import { Job } from '../api/job.svelte.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import { announceSaved } from '../library/actions.ts';
  import LabelFields from '../library/LabelFields.svelte';
  import { labelsFrom } from '../library/labels.ts';
  import { desk, type Work } from './desk.svelte.ts';

  const { work }: { work: Work } = $props();
  let text = $state({ name: untrack(() => work.protocol.name), tags: '', notes: '' });
  const job = new Job<ProtocolEntry>('Saving');
  const replaces = $derived(work.saved?.name === text.name.trim() && !desk.isSaved ? work.saved.id : undefined);

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const json = { protocol: work.protocol, replaces, ...labelsFrom(text) };
    const entry = await job.run(() => answer(api.protocols.$post({ json })));
    if (!entry) return;
    const { id, protocolId, name } = entry;
    desk.history.amend({ ...work, protocol: { ...work.protocol, name }, saved: { id, protocolId, name } });
    desk.closeDialog();
    announceSaved('protocols', entry);
  }
</script>

<Dialog title="Save the protocol" onclose={desk.closeDialog}>
  <form id="save" class="stack" onsubmit={save}>
    <LabelFields bind:text />
    <p class="hint">
      {replaces
        ? 'The version saved under this name goes to the bin, and hands on its notes and tags. Change the name to keep both.'
        : 'It is saved with its pulses, whole.'}
    </p>
    <JobStatus {job} />
  </form>
  {#snippet footer()}
    <Button onclick={desk.closeDialog}>Cancel</Button>
    <Button variant="primary" type="submit" form="save" disabled={job.running || !text.name.trim()}>Save</Button>
  {/snippet}
</Dialog>
