<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import { session } from '../state/session.svelte.ts';

  const { long, ownLong, awaitsStart, draft } = $derived(session);
  const progress = $derived(long?.job.progress);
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
