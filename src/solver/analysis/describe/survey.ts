// Finds where an unknown pulse acts.
import { complexZeros, peakOf } from '../../numerics/complex.ts';
import { powerSpectrumOf, transformSize } from '../../numerics/polynomial/fourier.ts';
import { evenlySpaced } from '../plots/axis.ts';
import type { Playable } from '../../model/simulator/playable.ts';
import type { Interval } from '../plots/plot-data.ts';
import { simulateProfile, type Rotation } from '../../model/simulator/response.ts';

const POINTS_PER_CYCLE = 32;
const MOST_POINTS = 2 ** 15;
/** The survey covers all that reaches this fraction of the strongest small-tip response, and a margin. */
const NOTICEABLE = 0.15;
const MARGIN_CYCLES = 10;

/** A profile on an even grid that holds every band and its side lobes. */
export interface Survey {
  frequencyHz: number[];
  rotations: Rotation[];
}

/** The small-tip response is the spectrum of the RF, laid out along the gradient's running area. */
function noticeableRangeHz({ radians, gradientScale, dwellUs }: Playable, withinHz: number): Interval {
  const size = transformSize(4 * radians.re.length);
  const laidOut = complexZeros(size);
  const top = gradientScale?.reduce((most, scale) => Math.max(most, Math.abs(scale)), 0) ?? 1;
  for (let j = 0, area = 0; j < radians.re.length; j++) {
    const bin = (Math.round(area) + size) % size;
    laidOut.re[bin] += radians.re[j];
    laidOut.im[bin] -= radians.im[j];
    area += (gradientScale?.[j] ?? 1) / top;
  }
  const power = powerSpectrumOf(laidOut, size);
  const hzPerBin = 1e6 / (size * dwellUs * top);
  const inside = Array.from(power.keys(), (k) => k - size / 2).filter((k) => Math.abs(k * hzPerBin) <= withinHz);
  const powerAt = (k: number): number => power[(k + size) % size];
  const threshold = NOTICEABLE ** 2 * highest(inside.map(powerAt));
  const bins = inside.filter((k) => powerAt(k) >= threshold);
  return [bins[0] * hzPerBin, bins[bins.length - 1] * hzPerBin];
}

export function survey(pulse: Playable, b1Scale = 1, withinHz = Infinity): Survey {
  const { radians, gradientScale, dwellUs } = pulse;
  const dwells = gradientScale?.reduce((sum, scale) => sum + Math.abs(scale), 0) ?? radians.re.length;
  const cycleHz = 1e6 / (dwells * dwellUs);
  const [from, to] = noticeableRangeHz(pulse, withinHz);
  // Strong RF reaches further off resonance than its spectrum does.
  const margin = MARGIN_CYCLES * cycleHz + (1.5 * b1Scale * peakOf(radians)) / (2e-6 * Math.PI * dwellUs);
  const edgeHz = Math.min(5e5 / dwellUs, withinHz);
  const range: Interval = [Math.max(from - margin, -edgeHz), Math.min(to + margin, edgeHz)];
  const count = Math.min(Math.ceil((POINTS_PER_CYCLE * (range[1] - range[0])) / cycleHz), MOST_POINTS);
  const frequencyHz = evenlySpaced(range, Math.max(count, 64) | 1);
  return { frequencyHz, rotations: simulateProfile(pulse, frequencyHz, b1Scale) };
}

/** The B1 scale at which a pulse tips so little that the flip is proportional to it. */
export function faintScaleOf({ radians }: Playable): number {
  return 1e-3 / (peakOf(radians) * radians.re.length);
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function highest(values: number[]): number {
  return values.reduce((top, value) => Math.max(top, value), -Infinity);
}

/** Where `values` passes `level` between a point and its neighbour on one side. */
export function crossing(axis: number[], values: number[], inside: number, side: 1 | -1, level: number): number {
  const outside = inside + side;
  if (outside < 0 || outside >= axis.length) return axis[inside];
  const fraction = (level - values[inside]) / (values[outside] - values[inside]);
  return axis[inside] + Math.min(Math.max(fraction || 0, 0), 1) * (axis[outside] - axis[inside]);
}
