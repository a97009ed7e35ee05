import type { FrequencyAxis } from '../../solver/simulation/plot-data.ts';
import type { Axis } from '../charts/plot.ts';
import { plotOptions, type ProfileQuantity } from './options.svelte.ts';

export const QUANTITY_AXES: Record<ProfileQuantity, Axis> = {
  mxy: { label: '|Mxy| / M0', atLeast: [0, 0.01] },
  mz: { label: 'Mz / M0', atLeast: [1, 1] },
  echo: { label: 'Crushed echo / M0', atLeast: [0, 0.01] },
  phaseDeg: { label: 'Phase', unit: '°', atLeast: [-1, 1] },
};

export function acrossAxis(): Axis {
  return plotOptions.across === 'Hz' ? { label: 'Frequency', unit: 'Hz' } : { label: 'Position', unit: 'mm' };
}

export function toAcross(frequencyHz: number, { hzPerMm }: FrequencyAxis): number {
  return plotOptions.across === 'Hz' ? frequencyHz : frequencyHz / hzPerMm;
}

export function acrossValues(axis: FrequencyAxis): number[] {
  return axis.frequencyHz.map((hz) => toAcross(hz, axis));
}
