// Gradients of cuts, and the Hessian of the Lagrangian. A change in the unknowns turns the rotation U into U·exp(K),
// so every derivative passes through the three components of the generators K.
import {
  addCombinationAt,
  addProduct,
  addScaled,
  allocateMatrix,
  type Matrix,
} from '../../../numerics/kernels/dense.ts';
import { allocate, allocateCopy } from '../../../numerics/kernels/memory.ts';
import { rotateLoaded } from '../../../numerics/kernels/rotation.ts';
import type { Spectrum } from '../../../numerics/kernels/spectrum.ts';
import { isDisc, isQuadratic, slopesOf, type ErrorSlopes } from '../../../model/limits/limit-error.ts';
import type { Limit } from '../../../model/limits/limits.ts';
import { addSampleCurvature, addSampleGradient, gramOf } from './basis.ts';
import type { Iterate } from './iterate.ts';
import { PEAK, type Cut, type Problem } from './problem.ts';
import { riseSlopes } from './rises.ts';

/** A cut's share at one frequency. */
interface Term {
  cut: Cut;
  row: number;
  at: number;
  weight: number;
}

function termsOf({ descent }: Limit, cut: Cut, row: number, spectrum: Spectrum): Term[] {
  const { at, valley = at } = cut;
  if (!descent) return [{ cut, row, at, weight: 1 }];
  const [ofCrest, ofValley] = riseSlopes(descent, spectrum, { at, valley });
  return [
    { cut, row, at, weight: ofCrest },
    { cut, row, at: valley, weight: ofValley },
  ];
}

/** U·E for the three unit generators E, in the order in which the kernel writes them. */
function tangents(v: number[]): number[][] {
  return [
    [-v[2], v[3], v[0], -v[1]],
    [-v[3], -v[2], v[1], v[0]],
    [-v[1], v[0], -v[3], v[2]],
  ];
}

function inner(p: number[], q: number[]): number {
  return p[0] * q[0] + p[1] * q[1] + p[2] * q[2] + p[3] * q[3];
}

/**
 * M such that the second derivative by unknowns j ≤ k is K_kᵀ·M·K_j. Besides the exact terms it holds a disc's
 * curvature in both directions: the radial one convexifies, and changes no step while the cut stays active.
 */
function curvatureOf(
  limit: Limit,
  { cut, at, weight }: Term,
  moves: number[][],
  { along, across }: ErrorSlopes,
  reach: number,
): number[] {
  const curvature = Array<number>(9).fill(NaN);
  const acrossWeight = isDisc(limit) ? 1 : 0;
  for (let a = 0; a < 3; a++) {
    const turns = tangents(moves[a]);
    const bent = isQuadratic(limit) && slopesOf(limit, at, moves[a], cut.direction).along;
    const [alongA, acrossA] = [inner(along, moves[a]), acrossWeight * inner(across, moves[a])];
    for (let b = 0; b < 3; b++) {
      const ofDisc = (alongA * inner(along, moves[b]) + acrossA * inner(across, moves[b])) / reach;
      curvature[3 * b + a] =
        weight * cut.multiplier * (inner(along, turns[b]) + ofDisc + (bent ? inner(bent, moves[b]) : 0));
    }
  }
  return curvature;
}

/**
 * The cuts' gradients, one a row of `width` numbers. Given a Hessian, it also adds each cut's multiplier times its
 * curvature to the upper triangle.
 */
export function differentiate(
  problem: Problem,
  iterate: Iterate,
  cuts: Cut[],
  width: number,
  hessian?: Matrix,
): Float64Array {
  const { limits, basis, peak } = problem;
  const size = basis.unknowns;
  const gradients = allocate(cuts.length * width);
  const mix = allocate(3);
  const combine = (to: number, generator: number, weights: number[], first = 0): void => {
    for (let a = 0; a < 3; a++) mix[a] = weights[first + a];
    addCombinationAt(to, generator, size, mix.byteOffset, 1, 3, size);
  };

  cuts.forEach(({ limit, at, direction, multiplier }, row) => {
    if (limit !== PEAK || !peak) return;
    addSampleGradient(basis, at, direction[0] / peak.limit, direction[1] / peak.limit, gradients, row * width);
    if (hessian) addSampleCurvature(basis, at, multiplier / (peak.limit ** 2 * (1 + iterate.excess[1])), hessian);
  });
  const loadedBasis = {
    ...basis,
    records: basis.records.buffer === gradients.buffer ? basis.records : allocateCopy(basis.records),
  };
  for (const [b1Scale, { loaded, spectrum }] of iterate.simulations) {
    const terms = cuts.flatMap((cut, row) =>
      cut.limit !== PEAK && limits[cut.limit].b1Scale === b1Scale ? termsOf(limits[cut.limit], cut, row, spectrum) : [],
    );
    // Cuts that push come first, so that their generators form one matrix.
    terms.sort((p, q) => Math.sign(q.cut.multiplier) - Math.sign(p.cut.multiplier));
    const pushing = hessian ? terms.filter(({ cut }) => cut.multiplier > 0).length : 0;
    const { rotations, generators } = rotateLoaded(
      loaded,
      terms.map(({ at }) => at),
      loadedBasis,
    );
    const curved = allocateMatrix(3 * pushing, size);
    terms.forEach((term, k) => {
      const { cut, row, at, weight } = term;
      const v = [rotations[4 * k], rotations[4 * k + 1], rotations[4 * k + 2], rotations[4 * k + 3]];
      const moves = tangents(v);
      const generator = generators.byteOffset + 24 * k * size;
      const slopes = slopesOf(limits[cut.limit], at, v, cut.direction);
      combine(
        gradients.byteOffset + 8 * row * width,
        generator,
        moves.map((move) => weight * b1Scale * inner(slopes.along, move)),
      );
      if (k >= pushing) return;
      const curvature = curvatureOf(limits[cut.limit], term, moves, slopes, 1 + iterate.excess[0]);
      for (let b = 0; b < 3; b++) combine(curved.data.byteOffset + 8 * (3 * k + b) * size, generator, curvature, 3 * b);
    });
    if (hessian && pushing > 0) {
      const all = { rows: 3 * pushing, columns: size, data: generators };
      addProduct(hessian, all, curved, { transposeA: true, upperOnly: true, scale: b1Scale ** 2 });
    }
  }
  return gradients;
}

/** Adds `scale` times the cost's gradient. */
export function addCostGradient(
  { basis, timing }: Problem,
  { samples }: Iterate,
  scale: number,
  gradient: Float64Array,
): void {
  for (let j = 0; j < basis.length; j++) {
    const half = timing.hard ? Math.hypot(samples.re[j], samples.im[j]) / 2 : 0;
    const weight = (scale / 4) * (half > 0 ? Math.tan(half) / half : 1);
    addSampleGradient(basis, j, weight * samples.re[j], weight * samples.im[j], gradient);
  }
}

/** The cost's Hessian, taking its radial curvature for both axes. A spline's is that of small angles. */
export function costCurvatureOf({ basis, timing }: Problem, { samples }: Iterate): Matrix {
  const hessian = allocateMatrix(basis.unknowns, basis.unknowns);
  if (basis.order > 1) {
    hessian.data.set(gramOf(basis));
    addScaled(hessian.data, hessian.data, 1 / 4 - 1);
    return hessian;
  }
  for (let j = 0; j < basis.length; j++) {
    const half = timing.hard ? Math.hypot(samples.re[j], samples.im[j]) / 2 : 0;
    addSampleCurvature(basis, j, 1 / 4 / Math.cos(half) ** 2, hessian);
  }
  return hessian;
}
