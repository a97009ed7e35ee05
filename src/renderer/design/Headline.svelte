<script lang="ts">
  import type { Pulse } from '../../solver/model/pulse.ts';
  import { significant } from '../../solver/model/units.ts';
  import Button from '../components/Button.svelte';
  import { formatNumber, formatQuantity } from '../numbers.ts';
  import { session } from '../state/session.svelte.ts';
  import { revealField } from './form/reveal.ts';
  import { flipToleranceOffer } from './remedies.ts';

  const { pulse }: { pulse: Pulse } = $props();
  const { request, report, source } = $derived(pulse);
  const flipRange = $derived(`${report.minFlipDeg.toFixed(1)}° to ${report.maxFlipDeg.toFixed(1)}°`);
  const canHoldFlip = $derived(!source && request.method === 'slfrank' && !request.initialMagnetization);

  const offeredDeg = $derived(flipToleranceOffer(pulse));
  const holdLabel = $derived.by(() => {
    if (request.flipToleranceDeg) return `Held within ${significant(request.flipToleranceDeg, 2)}°`;
    return offeredDeg ? `Hold within ${offeredDeg}°` : 'Flip tolerance';
  });

  function holdFlip(): void {
    if (offeredDeg) session.edit({ flipToleranceDeg: offeredDeg });
    revealField('flipToleranceDeg');
  }
</script>

<dl>
  <div class="flip">
    <dt class="hint">Flip achieved</dt>
    <dd class="row">
      <span class="grow">
        <strong>{report.centreFlipDeg.toFixed(1)}°</strong>
        {#if !source && !request.profile}<span class="muted">of&nbsp;{significant(request.flipDeg)}°</span>{/if}
      </span>
      {#if canHoldFlip}
        <Button small title="Sets the flip tolerance. A truer flip costs energy." onclick={holdFlip}>
          {holdLabel}
        </Button>
      {/if}
    </dd>
    <dd class="hint">{flipRange} in the pass band</dd>
  </div>
  <div>
    <dt class="hint">Energy, ∫B1² dt</dt>
    <dd><strong>{formatNumber(report.energyUt2Ms, 4)}</strong> <span class="hint">µT²·ms</span></dd>
  </div>
  <div title={formatQuantity(report.peakHz, 'Hz')}>
    <dt class="hint">Peak B1</dt>
    <dd><strong>{formatNumber(report.peakUt)}</strong> <span class="hint">µT</span></dd>
  </div>
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 1px;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--line);
  }
  div {
    padding: 6px 10px;
    background: var(--surface);
  }
  strong {
    font-size: 17px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    letter-spacing: -0.01em;
  }
  .flip {
    grid-column: span 2;
  }
  .flip strong {
    font-size: 26px;
    line-height: 1.15;
  }
</style>
