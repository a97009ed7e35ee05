// A pulse as the optimiser holds it: steps of held RF, under lobes of gradient that may be played more than once.
import { zeroSteps, type Steps } from '../../numerics/joint/spins.ts';

/** A gradient that starts and ends at 0, and is linear within each step. */
export interface Lobe {
  /** What each step keeps while the gradient changes: its share of the time, or of the way through k. */
  pace: 'time' | 'k';
  /** One more than the steps. */
  nodesMtPerM: Float64Array;
  stepsMs: Float64Array;
  /** Whether the gradient must stay at or above 0. */
  oneSided: boolean;
}

export interface Play {
  lobe: number;
  sign: 1 | -1;
  /** No RF. */
  silent: boolean;
}

export interface Sketch {
  lobes: Lobe[];
  plays: Play[];
  /** Each step's rotation, in radians. */
  re: Float64Array;
  im: Float64Array;
  real: boolean;
  /** RF and gradient are the same backwards. The steps are even in number, and so are the lobes' own mirror images. */
  mirrored: boolean;
}

/** A sketch's plays laid end to end, or a cost's slopes by the same numbers. */
export interface Course {
  re: Float64Array;
  im: Float64Array;
  nodesMtPerM: Float64Array;
  stepsMs: Float64Array;
}

export function sum(values: Float64Array): number {
  let total = 0;
  for (let j = 0; j < values.length; j++) total += values[j];
  return total;
}

export function zeroCourse(length: number): Course {
  const zeros = (count = length): Float64Array => new Float64Array(count);
  return { re: zeros(), im: zeros(), nodesMtPerM: zeros(length + 1), stepsMs: zeros() };
}

/** The first step of each play. */
export function firstSteps({ lobes, plays }: Pick<Sketch, 'lobes' | 'plays'>): number[] {
  let next = 0;
  return plays.map(({ lobe }) => (next += lobes[lobe].stepsMs.length) - lobes[lobe].stepsMs.length);
}

export function courseOf(sketch: Sketch, course = zeroCourse(sketch.re.length)): Course {
  course.re.set(sketch.re);
  course.im.set(sketch.im);
  let first = 0;
  for (const { lobe, sign } of sketch.plays) {
    const { nodesMtPerM, stepsMs } = sketch.lobes[lobe];
    course.stepsMs.set(stepsMs, first);
    for (let j = 1; j < stepsMs.length; j++) course.nodesMtPerM[first + j] = sign * nodesMtPerM[j];
    first += stepsMs.length;
  }
  return course;
}

const RADIANS_PER_HZ_MS = (2 * Math.PI) / 1000;

/**
 * Under a ramp, k sags below the straight line that a step of constant gradient follows: on average by the ramp's rise
 * times twice this. A step of one tick has no sag, since the raster holds its gradient too.
 */
const sagMs = (ms: number, tickMs: number): number => (ms > tickMs ? (ms - (tickMs * tickMs) / ms) / 24 : 0);

/** Each edge between steps is lowered in k by their mean sag, which makes the steps accurate to fourth order. */
export function stepsOf(course: Course, hzPerUt: number, tickMs: number, steps = zeroSteps(course.re.length)): Steps {
  const { nodesMtPerM: nodes, stepsMs } = course;
  const perArea = RADIANS_PER_HZ_MS * hzPerUt;
  steps.re.set(course.re);
  steps.im.set(course.im);
  for (let j = 0, before = 0; j < stepsMs.length; j++) {
    const sag = perArea * sagMs(stepsMs[j], tickMs) * (nodes[j + 1] - nodes[j]);
    steps.perHz[j] = RADIANS_PER_HZ_MS * stepsMs[j];
    steps.perMm[j] = 0.5 * perArea * (nodes[j] + nodes[j + 1]) * stepsMs[j];
    if (j > 0) {
      steps.perMm[j - 1] -= before + sag;
      steps.perMm[j] += before + sag;
    }
    before = sag;
  }
  return steps;
}

/** The adjoint of `stepsOf`: sets `slopes` from the slopes by the steps. */
export function pullSteps(course: Course, hzPerUt: number, tickMs: number, bySteps: Steps, slopes: Course): void {
  const { nodesMtPerM: nodes, stepsMs } = course;
  const { perMm, perHz } = bySteps;
  const perArea = RADIANS_PER_HZ_MS * hzPerUt;
  const last = stepsMs.length - 1;
  slopes.re.set(bySteps.re);
  slopes.im.set(bySteps.im);
  slopes.nodesMtPerM[0] = 0;
  for (let j = 0; j <= last; j++) {
    const ms = stepsMs[j];
    const byArea = 0.5 * perArea * perMm[j];
    const bySag = perArea * (perMm[j < last ? j + 1 : j] - perMm[j > 0 ? j - 1 : j]);
    const sag = sagMs(ms, tickMs);
    slopes.nodesMtPerM[j] += byArea * ms - bySag * sag;
    slopes.nodesMtPerM[j + 1] = byArea * ms + bySag * sag;
    slopes.stepsMs[j] = byArea * (nodes[j] + nodes[j + 1]) + RADIANS_PER_HZ_MS * perHz[j];
    if (sag > 0) slopes.stepsMs[j] += bySag * (nodes[j + 1] - nodes[j]) * (1 / 12 - sag / ms);
  }
}

/** Rotation in radians for each µT·ms of RF, and per mm for each mT/m·ms of gradient. */
export const radiansPerUtMs = (hzPerUt: number): number => RADIANS_PER_HZ_MS * hzPerUt;

export function energyUt2Ms({ re, im, stepsMs }: Course, hzPerUt: number): number {
  let total = 0;
  for (let j = 0; j < re.length; j++) total += (re[j] * re[j] + im[j] * im[j]) / stepsMs[j];
  return total / radiansPerUtMs(hzPerUt) ** 2;
}

/** The span of k, in cycles per mm. */
export function extentPerMm({ perMm }: Steps): number {
  let [k, low, high] = [0, 0, 0];
  for (const step of perMm) {
    k += step;
    low = Math.min(low, k);
    high = Math.max(high, k);
  }
  return (high - low) / (2 * Math.PI);
}

export function durationMsOf({ lobes, plays }: Sketch): number {
  return plays.reduce((total, { lobe }) => total + sum(lobes[lobe].stepsMs), 0);
}
