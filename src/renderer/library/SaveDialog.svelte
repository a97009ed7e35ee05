<script lang="ts">
  import { untrack } from 'svelte';
  import type { Labelled } from '../../main/library/entry.ts';
  import { answer, api } from '../api/client.ts';
  import { Job } from '../api/job.svelte.ts';
  import Button from '../components/Button.svelte';
  import CheckField from '../components/CheckField.svelte';
  import Dialog from '../components/Dialog.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import { pairOf } from '../protocol/actions.ts';
  import type { NamedPulse } from '../state/named-pulse.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { announceSaved } from './actions.ts';
  import LabelFields from './LabelFields.svelte';
  import { labelsFrom } from './labels.ts';

  const { subject }: { subject: NamedPulse } = $props();
  let text = $state({ name: untrack(() => subject.name), tags: '', notes: '' });
  const job = new Job<Labelled>('Saving');
  const pair = $derived(pairOf(subject));
  let asPair = $state(true);

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const { pulse, parentId } = subject;
    const [protocol, labels] = [asPair ? pair : undefined, labelsFrom(text)];
    const entry = await job.run(() =>
      protocol
        ? answer(api.protocols.$post({ json: { protocol, ...labels } }))
        : answer(api.library.$post({ json: { pulse, parentId, ...labels } })),
    );
    if (!entry) return;
    session.markSaved(pulse, protocol ? { name: entry.name, id: subject.entryId } : entry);
    navigation.closeDialog();
    announceSaved(protocol ? 'protocols' : 'pulses', entry);
  }
</script>

<Dialog title="Save to the library" onclose={navigation.closeDialog}>
  <form id="save" class="stack" onsubmit={save}>
    <LabelFields bind:text />
    {#if pair}
      <CheckField
        label="Save as a pair"
        help="With its refocusing pulse, as a protocol of one echo."
        value={asPair}
        onchange={(on) => (asPair = on)}
      />
    {/if}
    <p class="hint">A saved waveform never changes. Editing its request makes a new pulse that remembers this one.</p>
    <JobStatus {job} />
  </form>
  {#snippet footer()}
    <Button onclick={navigation.closeDialog}>Cancel</Button>
    <Button variant="primary" type="submit" form="save" disabled={job.running || !text.name.trim()}>Save</Button>
  {/snippet}
</Dialog>
