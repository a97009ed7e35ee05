// Band phases that keep the peak of the bands' sum low (Wong, 2012).
import { complexFrom, complexZeros, peakOf, withPhase, type ComplexArray } from '../../numerics/complex.ts';
import type { Bands, DesignRequest } from './schema.ts';
import { toDegrees } from '../units.ts';

const TIMES_PER_BAND = 24;
const STARTS = 40;
/** The peak is approached through the means of |sum|^(2·2ᵏ) for k up to this, which are smooth. */
const SQUARINGS = 8;
const STEPS = 25;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Σ parts[k]·exp(i·phases[k]) */
export function sumOf(parts: ComplexArray[], phases: number[]): ComplexArray {
  const sum = complexZeros(parts[0].re.length);
  parts.forEach(({ re, im }, k) => {
    const [cos, sin] = [Math.cos(phases[k]), Math.sin(phases[k])];
    for (let t = 0; t < re.length; t++) {
      sum.re[t] += re[t] * cos - im[t] * sin;
      sum.im[t] += re[t] * sin + im[t] * cos;
    }
  });
  return sum;
}

/** The direction in which the sum's mean power of order 2^squarings rises. */
function gradientOf(parts: ComplexArray[], phases: number[], squarings: number): number[] {
  const sum = sumOf(parts, phases);
  const top = peakOf(sum) ** 2;
  let total = 0;
  for (let t = 0; t < sum.re.length; t++) {
    const square = sum.re[t] ** 2 + sum.im[t] ** 2 + 1e-12 * top;
    let weight = square / top;
    for (let k = 0; k < squarings; k++) weight *= weight;
    total += weight;
    sum.re[t] *= weight / square;
    sum.im[t] *= weight / square;
  }
  return parts.map(({ re, im }, k) => {
    let [along, across] = [0, 0];
    for (let t = 0; t < re.length; t++) {
      along += sum.re[t] * re[t] + sum.im[t] * im[t];
      across += sum.im[t] * re[t] - sum.re[t] * im[t];
    }
    return (across * Math.cos(phases[k]) - along * Math.sin(phases[k])) / total;
  });
}

/** The nearby phases, in radians, at which the parts' sum peaks lowest. With `real`, mirrored bands' are opposite. */
export function descend(parts: ComplexArray[], start: number[], real: boolean, firstSquarings = 1): number[] {
  const constrain = (phases: number[]): number[] =>
    real ? phases.map((phase, k) => (phase - phases[phases.length - 1 - k]) / 2) : phases;
  let phases = constrain(start);
  for (let squarings = firstSquarings; squarings <= SQUARINGS; squarings++) {
    for (let step = 0; step < STEPS; step++) {
      const gradient = gradientOf(parts, phases, squarings);
      phases = constrain(phases.map((phase, k) => phase - (2 * gradient[k]) / 2 ** squarings));
    }
  }
  return phases;
}

/** One period of equally spaced unit carriers. */
function carriersOf(count: number): ComplexArray[] {
  const ones = complexFrom(Array<number>(TIMES_PER_BAND * count).fill(1));
  return Array.from({ length: count }, (_, k) => withPhase(ones, (t) => (2 * Math.PI * k * t) / ones.re.length));
}

function lowestPeakPhases(count: number, real: boolean): number[] {
  const carriers = carriersOf(count);
  let best = { phases: Array<number>(count).fill(0), peak: count };
  for (let start = 1; start <= STARTS; start++) {
    const phases = descend(
      carriers,
      carriers.map((_, k) => GOLDEN_ANGLE * (start + 7 * k) ** 3),
      real,
    );
    const peak = peakOf(sumOf(carriers, phases));
    // Two bands peak alike at any phase, which a gain of this size must not be mistaken for.
    if (peak < 0.998 * best.peak) best = { phases, peak };
  }
  return best.phases;
}

/** In degrees within ±180, to one decimal. */
export function listedPhase(radians: number): number {
  return Number(toDegrees(Math.atan2(Math.sin(radians), Math.cos(radians))).toFixed(1)) + 0;
}

const found = new Map<string, number[]>();

function chosenPhasesDeg({ count, phases = 'equal' }: Bands): number[] {
  if (phases === 'equal') return Array<number>(count).fill(0);
  const key = `${count} ${phases}`;
  const chosen = found.get(key) ?? lowestPeakPhases(count, phases === 'amplitude-only');
  found.set(key, chosen);
  return chosen.map(listedPhase);
}

/** Fills in `phasesDeg`. `phases` is kept only where it chose them. */
export function withBandPhases(request: DesignRequest): DesignRequest {
  if (!request.bands) return request;
  const { count, separationMm, phasesDeg } = request.bands;
  const bands = phasesDeg
    ? { count, separationMm, phasesDeg }
    : { ...request.bands, phasesDeg: chosenPhasesDeg(request.bands) };
  return { ...request, bands };
}
