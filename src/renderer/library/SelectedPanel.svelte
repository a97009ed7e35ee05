<script lang="ts">
  import type { EntryDetails, ProtocolEntry } from '../../main/library/entry.ts';
  import type { Protocol } from '../../protocol/protocol.ts';
  import { answer } from '../api/client.ts';
  import { Job } from '../api/job.svelte.ts';
  import Notice from '../components/Notice.svelte';
  import { protocolRoute } from '../protocol/actions.ts';
  import EntryPanel from './EntryPanel.svelte';
  import ProtocolPanel from './ProtocolPanel.svelte';
  import { loadEntry, shelf, type Kind } from './shelf.svelte.ts';

  const { kind, id }: { kind: Kind; id: string } = $props();
  const job = new Job<EntryDetails | { entry: ProtocolEntry; protocol: Protocol }>();
  const isPulse = $derived(kind === 'pulses');
  const shownId = $derived(id);

  $effect(() => {
    const [param, wantsPulse] = [{ id: shownId }, isPulse];
    void shelf.revision;
    return job.track(() => (wantsPulse ? loadEntry(param.id) : answer(protocolRoute.$get({ param }))));
  });
</script>

<section class="panel stack" aria-label={isPulse ? 'Selected pulse' : 'Selected protocol'}>
  {#if job.problem}
    <Notice tone="error">{job.problem.message}</Notice>
  {:else if job.result}
    {#key job.result.entry.id}
      {#if 'pulse' in job.result}<EntryPanel details={job.result} />{:else}<ProtocolPanel {...job.result} />{/if}
    {/key}
  {/if}
</section>

<style>
  section {
    flex: none;
    width: clamp(300px, 23vw, 360px);
    border-left: 1px solid var(--line);
  }
</style>
