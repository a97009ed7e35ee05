<script lang="ts">
  import { theme } from '../state/theme.svelte.ts';
  import { PALETTES, strokeOf } from './palette.ts';
  import type { Series } from './plot.ts';

  const { index, shape, forPrint = false }: { index: number; shape?: Series['shape']; forPrint?: boolean } = $props();
  const stroke = $derived(strokeOf(PALETTES[forPrint ? 'light' : theme.shown], index));
</script>

<svg width="22" height="8" aria-hidden="true">
  {#if shape === 'markers'}
    {#each [4, 11, 18] as cx (cx)}<circle {cx} cy="4" r="2" fill={stroke.colour} />{/each}
  {:else}
    <path d="M0 4H22" stroke={stroke.colour} stroke-width="2" stroke-dasharray={stroke.dash.join(' ')} />
  {/if}
</svg>
