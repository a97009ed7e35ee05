<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { CAUTION } from '../figures/words.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import Toast from './Toast.svelte';

  const { fieldT, rfRasterUs, peakLimitUt, gradientLimitMtPerM, slewLimitTPerMPerS } = $derived(scanners.active);
</script>

<!-- A toast takes the bar's place, where it covers nothing. -->
<footer>
  <Toast />
  {#if !toasts.current}
    <div class="row hint">
      <TriangleAlert size={12} aria-hidden="true" />
      <span class="grow truncate">{CAUTION}</span>
      <span>
        {fieldT} T · {rfRasterUs} µs raster · {peakLimitUt} µT · {gradientLimitMtPerM} mT/m · {slewLimitTPerMPerS} T/m/s
      </span>
    </div>
  {/if}
</footer>

<style>
  footer {
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
  div {
    height: 30px;
    padding: 0 14px;
  }
</style>
