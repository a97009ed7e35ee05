<script lang="ts">
  import type { Progress } from '../../solver/pulse.ts';
  import Button from './Button.svelte';

  const { progress, oncancel }: { progress: Progress; oncancel?: () => void } = $props();
  const stage = $derived(progress.stage.charAt(0).toUpperCase() + progress.stage.slice(1));
</script>

<div class="row">
  {#if progress.fraction === undefined}
    <progress aria-label={stage}></progress>
  {:else}
    <progress aria-label={stage} value={progress.fraction}></progress>
  {/if}
  <span class="hint grow truncate">{stage}</span>
  {#if oncancel}<Button small onclick={oncancel}>Cancel</Button>{/if}
</div>

<style>
  progress {
    flex: none;
    width: 90px;
    height: 12px;
    accent-color: var(--accent);
  }
</style>
