<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { compareWithClassic } from '../compare/actions.ts';
  import { hasBaselines, usualBaseline } from '../compare/baselines.ts';
  import Button from '../components/Button.svelte';
  import { comparePair, useInProtocol } from '../protocol/actions.ts';
  import { comparison } from '../state/comparison.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';

  const subject = $derived(session.current);
  const request = $derived(session.shown?.pulse.request);
  const isPair = $derived(session.shown?.pulse.partner !== undefined);
  const open = (kind: 'save' | 'export'): void => void (subject && (navigation.dialog = { kind, subject }));
</script>

<div class="actions">
  {#if isPair}
    <Button disabled={!subject} onclick={() => subject && comparePair(subject)}>Compare the pair</Button>
  {:else}
    <Button
      disabled={!subject || !hasBaselines(subject.pulse)}
      title={request && !hasBaselines({ request }) ? 'Classic SLR cannot design this kind of pulse.' : undefined}
      onclick={() => subject && compareWithClassic(subject)}
    >
      Compare with {subject && usualBaseline(subject.pulse) === 'slfrank' ? 'SLfRank' : 'SLR'}
    </Button>
  {/if}
  <Button
    icon={Plus}
    label="Add to comparison"
    disabled={!subject}
    onclick={() => subject && comparison.add([subject])}
  />
  <div class="keep">
    <Button disabled={!subject} onclick={() => subject && useInProtocol(subject)}>
      {isPair ? 'Open as a pair' : 'Use in a protocol'}
    </Button>
    <Button disabled={!subject} onclick={() => open('save')}>Save</Button>
    <Button variant="primary" disabled={!subject} onclick={() => open('export')}>Export</Button>
  </div>
</div>

<style>
  .actions {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 6px;
    padding: 10px 14px;
    border-top: 1px solid var(--line);
  }
  .keep {
    display: grid;
    grid-template-columns: repeat(3, auto);
    grid-column: span 2;
    gap: 6px;
  }
</style>
