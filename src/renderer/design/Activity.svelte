<script lang="ts">
  import Button from '../components/Button.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import { session } from '../state/session.svelte.ts';

  const { progress } = $derived(session.job);
  const waveform = $derived(session.current?.pulse.waveform);
</script>

<div class="activity" data-state={progress ? 'working' : waveform ? 'ready' : 'stopped'}>
  {#if progress && session.waiting}
    <ProgressBar {progress} oncancel={session.cancel} />
  {:else if waveform}
    <p class="hint">Waveform of {waveform.reHz.length} points at {Number(waveform.dwellUs.toPrecision(4))} µs</p>
  {:else if session.cancelled || session.problem?.kind === 'internal'}
    <div class="row">
      <p class="hint grow">{session.cancelled ? 'Cancelled' : 'Failed'}</p>
      <Button small onclick={session.refresh}>Design again</Button>
    </div>
  {:else}
    <p class="hint">{session.problem ? 'Waiting for a workable request' : 'Hard-pulse preview'}</p>
  {/if}
</div>

<style>
  .activity {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: center;
    height: 38px;
    padding: 0 14px;
    border-bottom: 1px solid var(--line);
  }
</style>
