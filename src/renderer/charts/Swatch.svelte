<script lang="ts">
  import { theme } from '../state/theme.svelte.ts';
  import { PALETTES, strokeOf } from './palette.ts';

  const { index, forPrint = false }: { index: number; forPrint?: boolean } = $props();
  const stroke = $derived(strokeOf(PALETTES[forPrint ? 'light' : theme.shown], index));
</script>

<svg width="22" height="8" aria-hidden="true">
  <path d="M0 4H22" stroke={stroke.colour} stroke-width="2" stroke-dasharray={stroke.dash.join(' ')} />
</svg>
