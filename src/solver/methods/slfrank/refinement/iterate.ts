// A pulse, simulated and held against its limits.
import { peakOf, type ComplexArray } from '../../../numerics/complex.ts';
import { loadSamples, type LoadedSamples } from '../../../numerics/kernels/rotation.ts';
import { rotationAt, spectrumOf, type Spectrum } from '../../../numerics/kernels/spectrum.ts';
import { maximaOf } from '../../../numerics/extrema.ts';
import { errorOf } from '../../../model/limits/limit-error.ts';
import { expand } from './basis.ts';
import { PEAK, type Cut, type Problem } from './problem.ts';
import { riseExcess, risesOf } from './rises.ts';

export type Place = Pick<Cut, 'limit' | 'at' | 'valley'>;

export interface Lobe extends Place {
  excess: number;
}

/** Its simulations lie in scratch memory. */
export interface Iterate {
  x: Float64Array;
  samples: ComplexArray;
  cost: number;
  /** The worst excess over a limit of the profile, and over the peak limit, each at least 0. */
  excess: [number, number];
  /** The local maxima that are near their limits or beyond them. */
  lobes: Lobe[];
  simulations: Map<number, { loaded: LoadedSamples; spectrum: Spectrum }>;
}

/** Lobes below this excess are too far from their limit to matter to a step. */
const NEAR = -0.4;
const NEAR_PEAK = -0.05;

const error = new Float64Array(2);
const rotation = new Float64Array(4);

export function costOf({ re, im }: ComplexArray, hard: boolean): number {
  let cost = 0;
  for (let j = 0; j < re.length; j++) {
    const square = re[j] * re[j] + im[j] * im[j];
    // −log cos(|u|/2), written to keep its digits at small angles.
    if (hard) cost -= square < Math.PI ** 2 ? Math.log1p(-(Math.sin(Math.sqrt(square) / 2) ** 2)) / 2 : -Infinity;
    else cost += square / 8;
  }
  return cost;
}

function peakLobes({ re, im }: ComplexArray, limit: number, everySample: boolean): Lobe[] {
  const excess = re.map((value, j) => Math.sqrt(value * value + im[j] * im[j]) / limit - 1);
  const floor = (1 + NEAR_PEAK) * Math.max(1, peakOf({ re, im }) / limit) - 1;
  const lobes: Lobe[] = [];
  excess.forEach((value, j) => {
    const isLobe = everySample || !(excess[j - 1] > value || excess[j + 1] > value);
    if (isLobe && value > floor) lobes.push({ limit: PEAK, at: j, excess: value });
  });
  return lobes;
}

export function evaluate({ limits, basis, timing, peak }: Problem, x: Float64Array): Iterate {
  const samples = expand(basis, x);
  const simulations: Iterate['simulations'] = new Map();
  const lobes = peak ? peakLobes(samples, peak.limit, basis.order === 1) : [];
  limits.forEach((limit, index) => {
    let simulation = simulations.get(limit.b1Scale);
    if (!simulation) {
      const loaded = loadSamples({ ...samples, ...timing }, limit.b1Scale);
      const from = Math.min(...limits.map((each) => each.from));
      const to = Math.max(...limits.map((each) => each.to));
      simulations.set(limit.b1Scale, (simulation = { loaded, spectrum: spectrumOf(loaded, from, to) }));
    }
    if (limit.descent) {
      for (const rise of risesOf(limit, limit.descent, simulation.spectrum, NEAR))
        lobes.push({ limit: index, ...rise });
      return;
    }
    const maxima = maximaOf(simulation.spectrum, limit, (cycles, v, at) => errorOf(limit, cycles, v, at, error), NEAR);
    for (const { cycles, value } of maxima) lobes.push({ limit: index, at: cycles, excess: value });
  });
  const excess: [number, number] = [0, 0];
  for (const lobe of lobes) excess[groupOf(lobe)] = Math.max(excess[groupOf(lobe)], lobe.excess);
  return { x, samples, cost: costOf(samples, timing.hard), excess, lobes, simulations };
}

/** 0 for the profile and 1 for the peak: each has its own allowance for excess. */
export function groupOf({ limit }: Place): 0 | 1 {
  return limit === PEAK ? 1 : 0;
}

/** The error at one place, in radii. The array is reused by the next call. */
export function errorAt(
  problem: Problem,
  { samples, simulations }: Iterate,
  { limit, at, valley = at }: Place,
): Float64Array {
  if (limit === PEAK) {
    const radius = problem.peak?.limit ?? 1;
    error[0] = samples.re[at] / radius;
    error[1] = samples.im[at] / radius;
    return error;
  }
  const { b1Scale, descent } = problem.limits[limit];
  const spectrum = simulations.get(b1Scale)?.spectrum;
  if (spectrum && descent) return error.fill(riseExcess(problem.limits[limit], descent, spectrum, { at, valley }));
  if (spectrum) rotationAt(spectrum, at, rotation);
  errorOf(problem.limits[limit], at, rotation, 0, error);
  return error;
}
