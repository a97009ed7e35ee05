<script lang="ts">
  import type { Progress } from '../../solver/model/pulse.ts';
  import { capitalised } from '../figures/words.ts';
  import Button from './Button.svelte';

  const { progress, oncancel }: { progress: Progress; oncancel?: () => void } = $props();
  const stage = $derived(capitalised(progress.stage));
</script>

<div class="row">
  <div class="grow">
    <p class="hint truncate">{stage}</p>
    {#if progress.fraction === undefined}
      <progress aria-label={stage}></progress>
    {:else}
      <progress aria-label={stage} value={progress.fraction}></progress>
    {/if}
  </div>
  {#if oncancel}<Button small onclick={oncancel}>Cancel</Button>{/if}
</div>

<style>
  progress {
    display: block;
    width: 100%;
    max-width: 320px;
    height: 10px;
    accent-color: var(--accent);
  }
</style>
