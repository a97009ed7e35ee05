<script lang="ts">
  import BookmarkPlus from '@lucide/svelte/icons/bookmark-plus';
  import Download from '@lucide/svelte/icons/download';
  import Plus from '@lucide/svelte/icons/plus';
  import { compareWithClassic } from '../compare/actions.ts';
  import { hasBaselines, usualBaseline } from '../compare/baselines.ts';
  import Button from '../components/Button.svelte';
  import { comparison } from '../state/comparison.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';

  const subject = $derived(session.current);
  const request = $derived(session.shown?.pulse.request);
  const open = (kind: 'save' | 'export'): void => void (subject && (navigation.dialog = { kind, subject }));
</script>

<div class="actions">
  <Button
    disabled={!subject || !hasBaselines(subject.pulse)}
    title={request && !hasBaselines({ request }) ? 'Classic SLR cannot design this kind of pulse.' : undefined}
    onclick={() => subject && compareWithClassic(subject)}
  >
    Compare with {subject && usualBaseline(subject.pulse) === 'slfrank' ? 'SLfRank' : 'SLR'}
  </Button>
  <Button
    icon={Plus}
    label="Add to comparison"
    disabled={!subject}
    onclick={() => subject && comparison.add([subject])}
  />
  <div class="pair">
    <Button icon={BookmarkPlus} disabled={!subject} onclick={() => open('save')}>Save</Button>
    <Button variant="primary" icon={Download} disabled={!subject} onclick={() => open('export')}>Export</Button>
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
  .pair {
    grid-column: span 2;
    gap: 6px;
  }
</style>
