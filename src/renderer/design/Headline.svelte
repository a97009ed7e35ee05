<script lang="ts">
  import type { Pulse } from '../../solver/model/pulse.ts';
  import { significant } from '../../solver/model/units.ts';
  import Button from '../components/Button.svelte';
  import { formatFixed, formatNumber, formatQuantity } from '../numbers.ts';
  import { session } from '../state/session.svelte.ts';
  import { revealField } from './form/reveal.ts';
  import { flipToleranceOffer } from './remedies.ts';

  const { pulse }: { pulse: Pulse } = $props();
  const { request, report, source } = $derived(pulse);
  const flipRange = $derived(`${report.minFlipDeg.toFixed(1)}–${report.maxFlipDeg.toFixed(1)}°`);
  const askedFlip = $derived(source || request.profile ? '' : `of ${significant(request.flipDeg)}°`);
  const canHoldFlip = $derived(!source && request.method === 'slfrank' && !request.initialMagnetization);

  const offeredDeg = $derived(flipToleranceOffer(pulse));
  const holdLabel = $derived.by(() => {
    if (request.flipToleranceDeg) return `Held within ${significant(request.flipToleranceDeg, 2)}°`;
    return offeredDeg ? `Hold within ${offeredDeg}°` : 'Flip tolerance';
  });

  function holdFlip(): void {
    if (offeredDeg) session.apply({ changes: { flipToleranceDeg: offeredDeg } });
    revealField('flipToleranceDeg');
  }
</script>

{#snippet figure(label: string, value: string, unit: string, about = '')}
  <div title={about || undefined}>
    <dt class="hint">{label}</dt>
    <dd><strong>{value}</strong> <span class="hint">{unit}</span></dd>
  </div>
{/snippet}

<dl aria-label="Headline">
  {#if report.thicknessMm === null}
    {@render figure(
      'Bandwidth',
      formatNumber(report.bandwidthHz),
      'Hz',
      'It has no gradient, and selects by frequency',
    )}
  {:else}
    {@render figure('Thickness', formatNumber(report.thicknessMm), 'mm', 'Full width at half height')}
  {/if}
  {@render figure('Flip at the centre', `${report.centreFlipDeg.toFixed(1)}°`, askedFlip)}
  {@render figure('Peak B1', formatNumber(report.peakUt), 'µT', formatQuantity(report.peakHz, 'Hz'))}
  {@render figure('Energy, ∫B1² dt', formatNumber(report.energyUt2Ms, 4), 'µT²·ms')}
  {@render figure('Duration', formatNumber(report.durationMs), 'ms')}
  {@render figure(
    'Isodelay',
    formatFixed(report.isodelayMs, report.durationMs < 10 ? 2 : 1),
    'ms',
    'From the effective centre to the end',
  )}
  <div class="flips">
    <dt class="visually-hidden">Range of flips</dt>
    <dd class="row">
      <span class="grow hint">In band {flipRange}</span>
      {#if canHoldFlip}
        <Button small title="Sets the flip tolerance. A truer flip costs energy." onclick={holdFlip}>
          {holdLabel}
        </Button>
      {/if}
    </dd>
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
    padding: 4px 10px;
    background: var(--surface);
  }
  strong {
    font-size: 17px;
    line-height: 1.25;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    letter-spacing: -0.01em;
  }
  .flips {
    position: relative;
    grid-column: span 2;
  }
</style>
