<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import { session } from '../state/session.svelte.ts';

  const { long, ownLong, awaitsStart, draft } = $derived(session);
  const progress = $derived(long?.job.progress);

  let now = $state(Date.now());
  const isRunning = $derived(progress !== undefined);
  $effect(() => {
    if (!isRunning) return undefined;
    const clock = setInterval(() => (now = Date.now()), 1000);
    return () => clearInterval(clock);
  });
</script>

{#if awaitsStart}
  <Notice>
    <p>This design takes a while, so it waits until you have made your changes.</p>
    <div class="start"><Button variant="primary" icon={Play} onclick={session.start}>Design it</Button></div>
  </Notice>
{:else if draft.stoppedEarly}
  <Notice actions={[{ label: 'Design it in full', run: session.start }]}>
    This is the best pulse that had been found when the design was stopped.
  </Notice>
{/if}
{#if long && progress}
  {@const keep = long.best && !long.stopped ? [{ label: 'Stop and keep', run: long.stop }] : []}
  {#if long === ownLong}
    <Notice actions={keep}>
      {long.best
        ? 'This is the best valid pulse so far. The search goes on.'
        : 'Looking for a first pulse that meets every limit.'}
      <span class="hint">{Math.max(0, Math.round((now - long.startedAt) / 1000))}&nbsp;s</span>
    </Notice>
  {:else}
    <Notice actions={[{ label: 'Go back to it', run: () => session.open(long.draft) }, ...keep]}>
      <p>Still designing “{long.draft.origin}” as it was before.</p>
      <ProgressBar {progress} oncancel={long.job.cancel} />
    </Notice>
  {/if}
{/if}

<style>
  .start {
    margin-top: 6px;
  }
</style>
