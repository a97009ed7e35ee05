// An estimate of the inverse Hessian, from the limits that bind. Without it the unknowns differ in stiffness by a
// million: a change of the gradient moves all later RF in k, while the slew limit resists its second differences there.
import { Pentadiagonal } from '../../numerics/joint/banded.ts';
import type { Solver } from '../../numerics/joint/low-rank.ts';
import type { Steps } from '../../numerics/joint/spins.ts';
import type { Family, HardwarePenalty } from './penalties/hardware.ts';
import type { Stiffness } from './penalties/profile.ts';
import { firstSteps, radiansPerUtMs, sum, type Course, type Lobe } from './sketch.ts';
import type { Unknowns } from './unknowns.ts';

/** What may change besides the RF. */
export interface Freedom {
  gradient: boolean;
  timing: boolean;
}

export interface Standing {
  course: Course;
  steps: Steps;
  hzPerUt: number;
  stiffness: Stiffness;
  hardware: HardwarePenalty;
}

/** A limit that does not bind may soon, so it counts for this share. */
const IDLE_SHARE = 0.1;
/** A step without RF is taken to have this share of the mean power. */
const POWER_FLOOR = 0.05;
/** A turn of the RF's phase by a step that is not small raises its amplitude too. */
const ACROSS_SHARE = 0.05;

const priceAt = ({ pushes, price }: Family, j: number): number => (pushes[j] === 0 ? IDLE_SHARE * price : price);
const powersOf = ({ re, im }: Course): Float64Array => re.map((value, j) => value * value + im[j] * im[j]);

/** Σ power·(place − its mean)², where a step's place is the sum of the moves before it. */
function spreadOf(powers: Float64Array, moves: Float64Array): number {
  let [place, first, second] = [0, 0, 0];
  powers.forEach((power, j) => {
    first += power * place;
    second += power * place * place;
    place += moves[j];
  });
  return second - (first * first) / sum(powers);
}

/** By the sums of the nodes so far, which are places in k. */
function timedCurvature(
  lobe: Lobe,
  firsts: number[],
  powers: Float64Array,
  standing: Standing,
  stretch: number,
): Pentadiagonal {
  const { hardware, stiffness, hzPerUt } = standing;
  const { slew, gradient } = hardware.families;
  const last = lobe.stepsMs.length - 2;
  const matrix = new Pentadiagonal(last + 1);
  const floor = (POWER_FLOOR * sum(powers)) / powers.length;
  const byPlace =
    stiffness.perMm * ((radiansPerUtMs(hzPerUt) * sum(lobe.stepsMs)) / lobe.stepsMs.length / stretch) ** 2;
  for (const first of firsts) {
    const byRise = (j: number): number =>
      priceAt(slew, first + j) / (hardware.slewLimit * lobe.stepsMs[j] * stretch) ** 2;
    for (let j = 0; j <= last; j++) {
      matrix.addSquare(j, byPlace * (powers[first + j + 1] + floor), 1);
      matrix.addSquare(j, priceAt(gradient, first + j + 1) / (hardware.gradientUnit * stretch) ** 2, 1, -1);
      matrix.addSquare(j, byRise(j), 1, -2, 1);
    }
    matrix.addSquare(last, byRise(last + 1), 1, -1);
  }
  if (firsts.length > 1) matrix.addSquare(last, byPlace * sum(powers), 1);
  return matrix;
}

/** By the logarithms of the nodes. */
function pacedCurvature(
  lobe: Lobe,
  firsts: number[],
  powers: Float64Array,
  { hardware, course }: Standing,
): Pentadiagonal {
  const { slew, peak, gradient } = hardware.families;
  const { nodesMtPerM: nodes, stepsMs } = lobe;
  const last = stepsMs.length - 2;
  const matrix = new Pentadiagonal(last + 1);
  const byEnergy = hardware.byLogEnergy / sum(powers.map((power, j) => power / course.stepsMs[j]));
  for (const first of firsts) {
    const byRise = (j: number): number =>
      priceAt(slew, first + j) / ((hardware.slewLimit * stepsMs[j] * (nodes[j] + nodes[j + 1])) / 2) ** 2;
    for (let j = 0; j <= last; j++) {
      const byCost = stepsMs[j] / hardware.durationMs + (byEnergy * powers[first + j]) / stepsMs[j];
      const byTop = gradient.pushes[first + j + 1] === 0 ? 0 : gradient.price;
      matrix.addSquare(j, byCost + byTop, 1);
      if (hardware.peakLimit < Infinity) matrix.addSquare(j, priceAt(peak, first + j), 0.5, 0.5);
      matrix.addSquare(j, byRise(j), nodes[j + 1] ** 2, -(nodes[j] ** 2));
    }
    matrix.addSquare(last, byRise(last + 1), nodes[last + 1] ** 2);
  }
  return matrix;
}

function stretchCurvature(
  lobe: Lobe,
  firsts: number[],
  powers: Float64Array,
  { hardware, stiffness, steps }: Standing,
): number {
  const { slew, peak, gradient, energy, duration } = hardware.families;
  const share = (firsts.length * sum(lobe.stepsMs)) / hardware.durationMs;
  let curvature =
    1 + share ** 2 * (priceAt(energy, 0) + priceAt(duration, 0) + stiffness.perHz * spreadOf(powers, steps.perHz));
  for (const first of firsts)
    for (let j = first; j < first + lobe.stepsMs.length; j++)
      curvature += priceAt(peak, j) + 4 * priceAt(slew, j) + priceAt(gradient, j);
  return curvature + (lobe.pace === 'k' ? stiffness.perMm * spreadOf(powers, steps.perMm) : 0);
}

/** The peak limit resists a step's RF along its own direction. Across it, only as the curve of the circle does. */
function rfSolver({ course, hardware, stiffness }: Standing, powers: Float64Array): Solver {
  const { peak } = hardware.families;
  const { length } = powers;
  const byEnergy = (2 * hardware.byLogEnergy) / sum(powers.map((power, j) => power / course.stepsMs[j]));
  const complianceAt = (byPeak: (j: number) => number): Float64Array =>
    course.stepsMs.map((ms, j) => 1 / (stiffness.rf + byEnergy / ms + byPeak(j) / (hardware.peakLimit * ms) ** 2));
  const across = complianceAt((j) => Math.abs(peak.pushes[j]) + ACROSS_SHARE * priceAt(peak, j));
  const along = complianceAt((j) => priceAt(peak, j));
  const extra = along.map((value, j) => (value - across[j]) / (powers[j] + 1e-30));
  const [re, im] = [course.re.slice(), course.im.slice()];
  return (vector) => {
    for (let j = 0; j < length; j++) {
      const radial = extra[j] * (re[j] * vector[j] + im[j] * vector[j + length]);
      vector[j] = across[j] * vector[j] + radial * re[j];
      vector[j + length] = across[j] * vector[j + length] + radial * im[j];
    }
  };
}

/** Solves by places in k: the inverse is D·H⁻¹·Dᵀ, where D takes differences. */
function solveBySums(matrix: Pentadiagonal, x: Float64Array): void {
  for (let j = 0; j + 1 < x.length; j++) x[j] -= x[j + 1];
  matrix.solve(x);
  for (let j = x.length - 1; j > 0; j--) x[j] -= x[j - 1];
}

export function preconditionerOf(unknowns: Unknowns, point: Float64Array, standing: Standing, free: Freedom): Solver {
  const { sketch, offsets } = unknowns;
  const powers = powersOf(standing.course);
  const solveRf = rfSolver(standing, powers);
  const allFirsts = firstSteps(sketch);
  const lobes = sketch.lobes.map((lobe, index) => {
    const firsts = allFirsts.filter((_, k) => sketch.plays[k].lobe === index);
    const [from, to] = [offsets[index], offsets[index] + lobe.stepsMs.length - 1];
    const byStretch = free.timing ? 1 / stretchCurvature(lobe, firsts, powers, standing) : 0;
    if (!free.gradient || from === to) return { from, to, byStretch, pace: lobe.pace };
    const matrix =
      lobe.pace === 'k'
        ? pacedCurvature(lobe, firsts, powers, standing)
        : timedCurvature(lobe, firsts, powers, standing, Math.exp(point[to]));
    matrix.factor();
    return { from, to, byStretch, pace: lobe.pace, matrix };
  });
  return (vector) => {
    solveRf(vector);
    for (const { from, to, byStretch, pace, matrix } of lobes) {
      const nodes = vector.subarray(from, to);
      if (!matrix) nodes.fill(0);
      else if (pace === 'k') matrix.solve(nodes);
      else solveBySums(matrix, nodes);
      vector[to] *= byStretch;
    }
    unknowns.constrain(vector);
  };
}
