import type { Quantity } from '../../solver/analysis/plots/plot-data.ts';

export type ProfileQuantity = Quantity | 'phaseDeg';
export type AcrossUnit = 'Hz' | 'mm' | 'ppm';

/** How pulses are drawn, in every view and in the report. */
class PlotOptions {
  /** The Design view's tab, which its result panel can change. */
  designTab = $state('Pulse');
  across = $state<AcrossUnit>('Hz');
  /** Unset: the unit that the first pulse's spectrum was given in. */
  spectrumUnit = $state<'Hz' | 'ppm'>();
  rfParts = $state<'cartesian' | 'polar'>('cartesian');
  /** Unset, or unsuited to the pulse's type: the quantity that its limits are on. */
  quantity = $state<ProfileQuantity>();
  t1Ms = $state(1000);
  t2Ms = $state(20);
}

export const plotOptions = new PlotOptions();
