// The Remez exchange for symmetric FIR filters. The amplitude is P(cos ω), times cos(ω/2) for an even length.
import { barycentricWeights, interpolate, type Interpolant } from './barycentric.ts';

/** Frequencies are in cycles a sample, 0 to 0.5. Bands are in rising order and do not touch. */
export interface FilterBand {
  from: number;
  to: number;
  gain: number;
  weight: number;
}

export interface EquirippleFilter {
  taps: Float64Array;
  /** The largest weighted error on the design grid. */
  ripple: number;
  /** False when rounding stopped the exchange, as it does below a ripple of about 1e-12. */
  converged: boolean;
}

/** The approximation problem for P, sampled at x = cos ω. */
interface Grid {
  x: Float64Array;
  target: Float64Array;
  weight: Float64Array;
}

const POINTS_PER_EXTREMUM = 16;
const LEAST_INTERVALS = 12;
const MAX_EXCHANGES = 100;
/** The level rises at every exchange unless rounding has taken over. */
const MAX_SETBACKS = 3;
const TOLERANCE = 1e-4;

/** Even steps from the band's start, the last moved to its end, as in Parks and McClellan's program. */
function frequenciesOf({ from, to }: FilterBand, step: number): number[] {
  const spacing = Math.min(step, (to - from) / LEAST_INTERVALS);
  const intervals = spacing > 0 ? Math.floor((to - from) / spacing + 1e-9) : 0;
  return [...Array.from({ length: intervals }, (_, k) => from + k * spacing), to];
}

function gridOf(length: number, bands: FilterBand[]): Grid {
  // All the extrema lie within the bands, so bands that cover little need a finer step.
  const covered = bands.reduce((sum, { from, to }) => sum + to - from, 0);
  const step = Math.min(0.5, 1.25 * covered) / (POINTS_PER_EXTREMUM * Math.ceil(length / 2));
  const [x, target, weight]: number[][] = [[], [], []];
  for (const band of bands) {
    for (const frequency of frequenciesOf(band, step)) {
      const omega = 2 * Math.PI * frequency;
      const factor = length % 2 ? 1 : Math.cos(omega / 2);
      if (factor < 1e-9 || Math.cos(omega) === x.at(-1)) continue;
      x.push(Math.cos(omega));
      target.push(band.gain / factor);
      weight.push(band.weight * factor);
    }
  }
  return { x: Float64Array.from(x), target: Float64Array.from(target), weight: Float64Array.from(weight) };
}

/** Weighted Leja points. They share the extrema out among the bands as the optimum does; even spacing does not. */
function firstReference({ x, weight }: Grid, count: number): number[] {
  const product = weight.slice();
  const reference: number[] = [];
  let best = 0;
  while (reference.length < count) {
    reference.push(best);
    const node = x[best];
    const scale = 1 / product[best];
    for (let k = 0, top = -1; k < x.length; k++) {
      product[k] *= scale * Math.abs(x[k] - node);
      if (product[k] > top) {
        top = product[k];
        best = k;
      }
    }
  }
  return reference.sort((p, q) => p - q);
}

/** The polynomial whose weighted error on the reference is +level, −level, +level, … */
function levelled(grid: Grid, reference: number[]): { polynomial: Interpolant; level: number } {
  const nodes = Float64Array.from(reference, (k) => grid.x[k]);
  const weights = barycentricWeights(nodes);
  const swing = reference.map((k, j) => (j % 2 ? -1 : 1) / grid.weight[k]);
  const level =
    -reference.reduce((sum, k, j) => sum + weights[j] * grid.target[k], 0) /
    swing.reduce((sum, value, j) => sum + weights[j] * value, 0);
  const values = Float64Array.from(reference, (k, j) => grid.target[k] + level * swing[j]);
  return { polynomial: { nodes, weights, values }, level };
}

/** The `count` largest extrema of alternating sign, among errors no smaller than `level`. */
function alternatingExtrema(error: Float64Array, level: number, count: number): number[] {
  const extrema: number[] = [];
  for (let k = 0; k < error.length; k++) {
    if (!(Math.abs(error[k]) >= level)) continue;
    const last = extrema.length - 1;
    if (last < 0 || error[k] > 0 !== error[extrema[last]] > 0) extrema.push(k);
    else if (Math.abs(error[k]) > Math.abs(error[extrema[last]])) extrema[last] = k;
  }
  const size = (j: number): number => Math.abs(error[extrema[j]]);
  while (extrema.length > count) {
    const last = extrema.length - 1;
    let least = size(0) < size(last) ? 0 : last;
    if (last > count) for (let j = 1; j < last; j++) if (size(j) < size(least)) least = j;
    if (least === 0 || least === last) extrema.splice(least, 1);
    else extrema.splice(size(least - 1) < size(least + 1) ? least - 1 : least, 2);
  }
  return extrema;
}

/** Adds the filter whose P is `polynomial` to `taps`, by an inverse DFT of its amplitude. */
function addTaps(taps: Float64Array, polynomial: Interpolant): void {
  const length = taps.length;
  const cosine = Float64Array.from({ length: 2 * length }, (_, k) => Math.cos((Math.PI * k) / length));
  for (let k = 0; 2 * k < length; k++) {
    const amplitude = interpolate(polynomial, cosine[2 * k]) * (length % 2 ? 1 : cosine[k]);
    const share = ((k === 0 ? 1 : 2) * amplitude) / length;
    for (let j = 0; j < length; j++) taps[j] += share * cosine[(k * Math.abs(length - 1 - 2 * j)) % (2 * length)];
  }
}

/** P(x) of a symmetric filter, by the three-term recurrence of cos(mω), or of cos((m + ½)ω)/cos(ω/2). */
function polynomialAt(taps: Float64Array, x: number): number {
  const odd = taps.length % 2 === 1;
  const middle = taps.length >> 1;
  let previous = odd ? x : 1;
  let current = 1;
  let sum = odd ? -taps[middle] : 0;
  for (let j = middle; j < taps.length; j++) {
    sum += 2 * taps[j] * current;
    const next = 2 * x * current - previous;
    previous = current;
    current = next;
  }
  return sum;
}

function tapsOf(length: number, polynomial: Interpolant): Float64Array {
  const taps = new Float64Array(length);
  addTaps(taps, polynomial);
  // Interpolating across a transition band magnifies rounding; a second pass on the residual removes it.
  const values = polynomial.values.map((value, j) => value - polynomialAt(taps, polynomial.nodes[j]));
  addTaps(taps, { ...polynomial, values });
  return taps;
}

/** The symmetric filter of `length` taps with the least largest weighted error. */
export function remez(length: number, bands: FilterBand[]): EquirippleFilter {
  const grid = gridOf(length, bands);
  const count = Math.ceil(length / 2) + 1;
  const error = new Float64Array(grid.x.length);
  let reference = firstReference(grid, count);
  let best = { polynomial: levelled(grid, reference).polynomial, ripple: Infinity };
  let converged = false;
  let [highestLevel, setbacks] = [0, 0];
  for (let exchange = 0; exchange < MAX_EXCHANGES && !converged && reference.length === count; exchange++) {
    const { polynomial, level } = levelled(grid, reference);
    if (Math.abs(level) <= highestLevel && ++setbacks > MAX_SETBACKS) break;
    highestLevel = Math.max(highestLevel, Math.abs(level));
    let ripple = 0;
    for (let k = 0; k < error.length; k++) {
      error[k] = grid.weight[k] * (interpolate(polynomial, grid.x[k]) - grid.target[k]);
      ripple = Math.max(ripple, Math.abs(error[k]));
    }
    if (ripple < best.ripple) best = { polynomial, ripple };
    converged = ripple <= (1 + TOLERANCE) * Math.abs(level);
    reference.forEach((k, j) => (error[k] = j % 2 ? -level : level));
    const next = alternatingExtrema(error, Math.abs(level), count);
    converged ||= next.length === count && next.every((k, j) => k === reference[j]);
    reference = next;
  }
  return { taps: tapsOf(length, best.polynomial), ripple: best.ripple, converged };
}
