// Which frequencies a plot shows.
import { cyclesToHz, extentOf, sliceGradientMtPerM } from '../../model/request/geometry.ts';
import type { DesignRequest, PulseType } from '../../model/request/schema.ts';
import { hzPerMm } from '../../model/units.ts';
import type { Magnetization } from '../../model/simulator/bloch.ts';
import type { FrequencyAxis, Interval, Quantity } from './plot-data.ts';

export const QUANTITY_OF_TYPE: Record<PulseType, Quantity> = {
  excitation: 'mxy',
  saturation: 'mz',
  inversion: 'mz',
  refocusing: 'echo',
};

export function initialOf(request: DesignRequest): Magnetization {
  const [x, y, z] = request.initialMagnetization ?? [0, 0, 1];
  const length = Math.hypot(x, y, z);
  return [x / length, y / length, z / length];
}

/** The bands, with enough stop band on each side to show several ripples. */
export function viewRangeHz(request: DesignRequest): Interval {
  const { from, to } = extentOf(request);
  const margin = request.profile ? Math.max(2, 0.15 * (to - from)) : Math.max(4, 0.6 * request.timeBandwidth);
  return [cyclesToHz(request, from - margin), cyclesToHz(request, to + margin)];
}

export function evenlySpaced([from, to]: Interval, count: number): number[] {
  return Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));
}

/** A profile ripples about once a cycle (1/duration). The count is odd, which puts a point in the middle. */
export function frequencyGrid(
  request: DesignRequest,
  rangeHz: Interval,
  density: { perCycle: number; least: number; most: number },
): number[] {
  const cycles = (rangeHz[1] - rangeHz[0]) / cyclesToHz(request, 1);
  const count = Math.min(Math.max(density.perCycle * cycles, density.least), density.most);
  return evenlySpaced(rangeHz, 2 * Math.ceil(count / 2) + 1);
}

export function axisOf(request: DesignRequest, frequencyHz: number[]): FrequencyAxis {
  return {
    frequencyHz,
    hzPerMm: hzPerMm(sliceGradientMtPerM(request), request.nucleus),
    // Spins that start elsewhere are most often sent to +z or −z.
    quantity: request.initialMagnetization ? 'mz' : QUANTITY_OF_TYPE[request.type],
  };
}
