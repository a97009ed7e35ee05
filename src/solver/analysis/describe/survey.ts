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

/** Indices into a profile: the first and last points of a band that are above half of its height. */
export interface Lobe {
  first: number;
  last: number;
}

/** The small-tip response is the spectrum of the RF, laid out along the gradient's running area. */
function noticeableRangeHz({ radians, gradientScale, dwellUs }: Playable): Interval {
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
  const threshold = NOTICEABLE ** 2 * power.reduce((most, value) => Math.max(most, value));
  const bins = Array.from(power.keys(), (k) => k - size / 2).filter((k) => power[(k + size) % size] >= threshold);
  const hzPerBin = 1e6 / (size * dwellUs * top);
  return [bins[0] * hzPerBin, bins[bins.length - 1] * hzPerBin];
}

export function survey(pulse: Playable, b1Scale = 1): Survey {
  const { radians, gradientScale, dwellUs } = pulse;
  const dwells = gradientScale?.reduce((sum, scale) => sum + Math.abs(scale), 0) ?? radians.re.length;
  const cycleHz = 1e6 / (dwells * dwellUs);
  const [from, to] = noticeableRangeHz(pulse);
  // Strong RF reaches further off resonance than its spectrum does.
  const margin = MARGIN_CYCLES * cycleHz + (b1Scale * peakOf(radians)) / (2e-6 * Math.PI * dwellUs);
  const nyquistHz = 5e5 / dwellUs;
  const range: Interval = [Math.max(from - margin, -nyquistHz), Math.min(to + margin, nyquistHz)];
  const count = Math.min(Math.ceil((POINTS_PER_CYCLE * (range[1] - range[0])) / cycleHz), MOST_POINTS);
  const frequencyHz = evenlySpaced(range, Math.max(count, 64) | 1);
  return { frequencyHz, rotations: simulateProfile(pulse, frequencyHz, b1Scale) };
}

export function highest(values: number[]): number {
  return values.reduce((top, value) => Math.max(top, value), -Infinity);
}

/** The stretches above half of the highest level. A shallow dip does not split a band in two. */
export function lobesOf(levels: number[]): Lobe[] {
  const top = highest(levels);
  const lobes: Lobe[] = [];
  let open: Lobe | undefined;
  levels.forEach((level, k) => {
    if (level < 0.25 * top) open = undefined;
    if (level < 0.5 * top) return;
    if (open) open.last = k;
    else lobes.push((open = { first: k, last: k }));
  });
  return lobes;
}

/** Where `values` passes `level` between a point and its neighbour on one side. */
export function crossing(axis: number[], values: number[], inside: number, side: 1 | -1, level: number): number {
  const outside = inside + side;
  if (outside < 0 || outside >= axis.length) return axis[inside];
  const fraction = (level - values[inside]) / (values[outside] - values[inside]);
  return axis[inside] + Math.min(Math.max(fraction || 0, 0), 1) * (axis[outside] - axis[inside]);
}

/** A band's two points at half of the highest level. */
export function halfHeightEdges(axis: number[], levels: number[], { first, last }: Lobe): Interval {
  const half = highest(levels) / 2;
  return [crossing(axis, levels, first, -1, half), crossing(axis, levels, last, 1, half)];
}
