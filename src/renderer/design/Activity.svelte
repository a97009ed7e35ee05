<script lang="ts">
  import Button from '../components/Button.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import { session } from '../state/session.svelte.ts';

  const { progress } = $derived(session);
  const waveform = $derived(session.current?.pulse.waveform);

  function idleText(): string {
    if (session.problem || session.unread.first) return 'Waiting for a workable request';
    return session.awaitsStart ? 'Ready to design' : 'Preview: figures of the hard pulses';
  }
</script>

<div class="activity" data-state={progress ? 'working' : waveform ? 'ready' : 'stopped'}>
  {#if progress && (session.waiting || session.isLong)}
    <ProgressBar {progress} oncancel={session.cancel} />
  {:else if waveform}
    <p class="hint">Waveform of {waveform.reHz.length} points at {Number(waveform.dwellUs.toPrecision(4))} µs</p>
  {:else if session.cancelled || session.problem?.kind === 'internal'}
    <div class="row">
      <p class="hint grow">{session.cancelled ? 'Cancelled' : 'Failed'}</p>
      {#if !session.awaitsStart}<Button small onclick={session.start}>Design again</Button>{/if}
    </div>
  {:else}
    <p class="hint">{idleText()}</p>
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
