<script lang="ts">
  import Notice from '../components/Notice.svelte';
  import type { NamedPulse } from '../state/named-pulse.ts';
  import { session } from '../state/session.svelte.ts';
  import { fixInWords, inWords } from './in-words.ts';

  /** `named` says which pulse is meant, where there are several. */
  const { subject, named = false }: { subject: NamedPulse; named?: boolean } = $props();
  const { corrections = [], fix } = $derived(subject.pulse.report);
  const actions = $derived(
    subject.pulse.asked ? [{ label: fix ? fixInWords(fix) : 'Design it again', run: redesign }] : [],
  );

  function redesign(): void {
    if (session.draft.fixed?.id !== subject.pulse.id) session.openPulse(subject);
    session.apply(fix ?? { changes: {} });
  }
</script>

{#if corrections.length > 0}
  <Notice tone="warning" {actions}>
    <h2>{named ? `“${subject.name}” was stored` : 'Stored'} with wrong figures</h2>
    {#each corrections as correction (correction)}<p>{inWords(correction)}</p>{/each}
    <p class="hint">The samples are as they were. The figures shown, and those exported, are the corrected ones.</p>
  </Notice>
{/if}
