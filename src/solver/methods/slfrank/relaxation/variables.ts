// Primal: X ⪰ 0 and s in the cones, with fixed moments 1 and G·r + s = h for the free moments r.
// Dual: S = adjoint(y) − C ⪰ 0 and z in the cones, with y = Gᵀz on the free moments. ⟨C, X⟩ = a₀ + λ·b₀.
import { addScaled, allocateMatrix, dot, type Matrix } from '../../../numerics/kernels/dense.ts';
import { allocate, allocateCopy, withScratch } from '../../../numerics/kernels/memory.ts';
import { addTransposed, applyConstraints, createConstraints, type Constraints } from './constraints.ts';
import { adjointOf, createMoments, momentsOf, type Moments } from './moments.ts';
import type { RelaxationProblem } from './problem.ts';
import { factor } from './symmetric.ts';

export interface Program {
  moments: Moments;
  constraints: Constraints;
  minimumPhaseWeight: number;
}

/** A point, or a change to one. */
export interface Variables {
  X: Matrix;
  s: Float64Array;
  y: Float64Array;
  S: Matrix;
  z: Float64Array;
}

/** A point strictly inside the cones, with the Cholesky factors that prove it. */
export interface Iterate extends Variables {
  factorOfX: Matrix;
  factorOfS: Matrix;
}

export interface StepLengths {
  primal: number;
  dual: number;
}

export interface Residuals {
  /** 1 − the fixed moments */
  fixed: Float64Array;
  /** h − G·r − s */
  cones: Float64Array;
  /** Gᵀz − y on the free moments */
  dual: Float64Array;
}

export function createProgram(problem: RelaxationProblem): Program {
  const moments = createMoments(problem);
  return { moments, constraints: createConstraints(problem, moments), minimumPhaseWeight: problem.minimumPhaseWeight };
}

export function allocateVariables({ moments, constraints }: Program): Variables {
  const size = 2 * moments.samples + 1;
  const [s, z] = [allocate(constraints.h.length), allocate(constraints.h.length)];
  return { X: allocateMatrix(size, size), s, y: allocate(moments.count), S: allocateMatrix(size, size), z };
}

function setDualMatrix({ moments, minimumPhaseWeight }: Program, { S, y }: Variables): void {
  adjointOf(S, moments, y);
  const subtract = (index: number, weight: number): void => {
    S.data[index] -= weight / 2;
    S.data[index * S.columns] -= weight / 2;
  };
  subtract(1, 1);
  subtract(moments.samples + 1, minimumPhaseWeight);
}

/** X is a mixture of all pulses and X·S is near the identity. Neither need meet the limits. */
export function firstIterate(program: Program): Iterate {
  const { samples, fixedCount } = program.moments;
  const point = allocateVariables(program);
  const { X, s, y, S, z } = point;
  for (let i = 0; i < X.rows; i++) X.data[i * (X.rows + 1)] = i === 0 ? 1 : 0.5 / samples;
  y.fill((4 * samples) / (2 * samples - 1), 1, fixedCount);
  y[0] = 1 + program.minimumPhaseWeight;
  y[1] /= 2;
  setDualMatrix(program, point);
  const { cones } = residualsOf(program, point);
  for (let k = 0; k < s.length; k += 3) {
    s[k] = 1 + Math.abs(cones[k]) + Math.abs(cones[k + 1]) + Math.abs(cones[k + 2]);
    z[k] = 3 / s[k];
  }
  const [factorOfX, factorOfS] = [allocateMatrix(X.rows, X.rows), allocateMatrix(X.rows, X.rows)];
  factor(factorOfX, X);
  factor(factorOfS, S);
  return { ...point, factorOfX, factorOfS };
}

export function residualsOf({ moments, constraints }: Program, { X, s, y, z }: Variables): Residuals {
  return withScratch(() => {
    const values = allocate(moments.count);
    momentsOf(values, moments, X);
    const limited = applyConstraints(constraints, values.subarray(moments.fixedCount));
    const dual = allocateCopy(y.subarray(moments.fixedCount).map((value) => -value));
    addTransposed(dual, constraints, z);
    return {
      fixed: values.subarray(0, moments.fixedCount).map((value) => 1 - value),
      cones: limited.map((value, k) => constraints.h[k] - value - s[k]),
      dual: dual.slice(),
    };
  });
}

/** ⟨X, S⟩ + s·z between the primal part of one point and the dual part of another. */
export function complementarity({ X, s }: Variables, { S, z }: Variables): number {
  return dot(X.data, S.data) + dot(s, z);
}

/** No pulse within the limits has a larger a₀ + λ·b₀. Since no moment exceeds 1, this holds at every iterate. */
export function dualBound({ moments, constraints }: Program, { y, z }: Iterate, { dual }: Residuals): number {
  const fixed = y.subarray(0, moments.fixedCount).reduce((sum, value) => sum + value, 0);
  return fixed + dot(constraints.h, z) + dual.reduce((sum, value) => sum + Math.abs(value), 0);
}

const RETREAT = 0.7;
const MAX_RETREATS = 8;

/** Moves by `length`, and back in stages while the result is not definite. Returns the length kept, or 0. */
function moveWhileDefinite(length: number, moveBy: (length: number) => boolean): number {
  for (let retreat = 0, moved = 0; retreat <= MAX_RETREATS; retreat++) {
    const wanted = retreat === MAX_RETREATS ? 0 : length * RETREAT ** retreat;
    if (moveBy(wanted - moved)) return wanted;
    moved = wanted;
  }
  return 0;
}

/** Returns the lengths taken, which may be shorter than the estimates given. */
export function advance(program: Program, point: Iterate, change: Variables, lengths: StepLengths): StepLengths {
  const primal = moveWhileDefinite(lengths.primal, (length) => {
    addScaled(point.X.data, change.X.data, length);
    return factor(point.factorOfX, point.X);
  });
  const dual = moveWhileDefinite(lengths.dual, (length) => {
    addScaled(point.y, change.y, length);
    setDualMatrix(program, point);
    return factor(point.factorOfS, point.S);
  });
  addScaled(point.s, change.s, primal);
  addScaled(point.z, change.z, dual);
  return { primal, dual };
}
