<script lang="ts">
  import { untrack } from 'svelte';
  import type { Entry } from '../../main/library/entry.ts';
  import { answer, api } from '../api/client.ts';
  import { Job } from '../api/job.svelte.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import type { NamedPulse } from '../state/named-pulse.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import LabelFields from './LabelFields.svelte';
  import { labelsFrom } from './labels.ts';
  import { shelf } from './shelf.svelte.ts';

  const { subject }: { subject: NamedPulse } = $props();
  let text = $state({ name: untrack(() => subject.name), tags: '', notes: '' });
  const job = new Job<Entry>('Saving');

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const { pulse, parentId } = subject;
    const entry = await job.run(() => answer(api.library.$post({ json: { pulse, parentId, ...labelsFrom(text) } })));
    if (!entry) return;
    session.markSaved(pulse, entry);
    shelf.selectedId = entry.id;
    shelf.changed();
    navigation.closeDialog();
    toasts.show(`Saved “${entry.name}”.`, 'good', {
      label: 'Show in the library',
      run: () => (navigation.view = 'library'),
    });
  }
</script>

<Dialog title="Save to the library" onclose={navigation.closeDialog}>
  <form id="save" class="stack" onsubmit={save}>
    <LabelFields bind:text />
    <p class="hint">A saved waveform never changes. Editing its request makes a new pulse that remembers this one.</p>
    <JobStatus {job} />
  </form>
  {#snippet footer()}
    <Button onclick={navigation.closeDialog}>Cancel</Button>
    <Button variant="primary" type="submit" form="save" disabled={job.running || !text.name.trim()}>Save</Button>
  {/snippet}
</Dialog>
