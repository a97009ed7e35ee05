<script lang="ts" module>
  import type { Pulse } from '../../solver/model/pulse.ts';

  /** SigPy's classic SLR, which the paper compares with, finds α on too few frequencies where |β| touches 1. */
  export const paysForItsGrid = ({ request, source }: Pulse): boolean =>
    !source && request.method === 'slr' && request.flipDeg > 170;
</script>

<script lang="ts">
  const { pulses }: { pulses: Pulse[] } = $props();
</script>

{#if pulses.some(paysForItsGrid)}
  <p class="hint">
    † At 180°, 3 to 7 % of classic SLR’s energy comes from the coarse frequency grid of the paper’s baseline, SigPy,
    which it follows. That much of any saving is not due to SLfRank.
  </p>
{/if}
