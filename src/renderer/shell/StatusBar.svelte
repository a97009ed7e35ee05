<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { CAUTION } from '../figures/words.ts';
  import { scanners } from '../state/scanners.svelte.ts';

  const { fieldT, rfRasterUs, peakLimitUt, gradientLimitMtPerM, slewLimitTPerMPerS } = $derived(scanners.active);
</script>

<footer class="row hint">
  <TriangleAlert size={12} aria-hidden="true" />
  <span class="grow truncate">{CAUTION}</span>
  <span>
    {fieldT} T · {rfRasterUs} µs raster · {peakLimitUt} µT · {gradientLimitMtPerM} mT/m · {slewLimitTPerMPerS} T/m/s
  </span>
</footer>

<style>
  footer {
    height: 24px;
    padding: 0 14px;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
</style>
