// The SLfRank semidefinite program, by Mehrotra's primal-dual interior-point method.
import { complexFrom, type ComplexArray } from '../../../numerics/complex.ts';
import { addScaled, allocateMatrix, dot, multiplyVector, type Matrix } from '../../../numerics/kernels/dense.ts';
import { withScratch } from '../../../numerics/kernels/memory.ts';
import { inverseSlr, type CayleyKlein } from '../../../numerics/polynomial/slr.ts';
import type { ConvergenceStep, ProgressListener } from '../../../model/pulse.ts';
import { coneStep } from './cones.ts';
import { eigenvalueRange } from './lanczos.ts';
import { NewtonSystem } from './newton.ts';
import type { RelaxationProblem } from './problem.ts';
import { semidefiniteStep } from './symmetric.ts';
import {
  advance,
  complementarity,
  createProgram,
  dualBound,
  firstIterate,
  residualsOf,
  type Iterate,
  type Program,
  type Residuals,
  type StepLengths,
  type Variables,
} from './variables.ts';

/** infeasible: proven that no pulse meets the limits. stalled: rounding or the iteration limit came first. */
export type RelaxationStatus = 'solved' | 'infeasible' | 'stalled';

export interface Relaxation extends CayleyKlein {
  status: RelaxationStatus;
  /** It meets the limits only if the status is `solved` and the rank error is small. */
  pulse: ComplexArray;
  /** No pulse within the limits has a larger a₀ + λ·b₀, whatever the status. */
  bound: number;
  /** ‖P − xxᵀ‖₂, for x = (a, b) */
  rankError: number;
  convergence: ConvergenceStep[];
}

const MAX_ITERATIONS = 100;
/** Steps without progress after which an acceptable iterate is returned. */
const PATIENCE = 2;
const SHORTEST_STEP = 1e-6;
/** The gap is relative to 1 − a₀, so small flips are solved as well as large ones. */
const TOLERANCE = { gap: 1e-6, violation: 1e-3 };
/** Accepted when rounding prevents more, as it does for a stop band of |β|² below 1e-6. */
const LOOSE_TOLERANCE = { gap: 1e-3, violation: 1e-2 };

function longestSteps(point: Iterate, change: Variables): StepLengths {
  return {
    primal: Math.min(semidefiniteStep(point.factorOfX, change.X), coneStep(point.s, change.s)),
    dual: Math.min(semidefiniteStep(point.factorOfS, change.S), coneStep(point.z, change.z)),
  };
}

function shortened({ primal, dual }: StepLengths, fraction: number): StepLengths {
  return { primal: Math.min(1, fraction * primal), dual: Math.min(1, fraction * dual) };
}

/** One predictor-corrector step. Returns the shorter of the two step lengths. */
function step(program: Program, point: Iterate, system: NewtonSystem, residuals: Residuals): number {
  if (!system.update()) return 0;
  const { change } = system;
  system.predict(residuals);
  const { primal, dual } = shortened(longestSteps(point, change), 1);
  const gap = complementarity(point, point);
  const predictedGap =
    gap +
    primal * complementarity(change, point) +
    dual * complementarity(point, change) +
    primal * dual * complementarity(change, change);
  const centring = (Math.max(predictedGap, 0) / gap) ** Math.max(1, 3 * Math.min(primal, dual) ** 2);
  system.correct(residuals, (centring * gap) / (point.X.rows + point.s.length / 3));
  const longest = longestSteps(point, change);
  const fraction = 0.85 + 0.14 * Math.min(longest.primal, longest.dual, 1);
  if (!Number.isFinite(fraction)) return 0;
  const taken = advance(program, point, change, shortened(longest, fraction));
  return Math.min(taken.primal, taken.dual);
}

function progressOf(iteration: number, point: Iterate, { fixed, cones }: Residuals): ConvergenceStep {
  const largest = (values: Float64Array): number => values.reduce((top, value) => Math.max(top, Math.abs(value)), 0);
  const gap = complementarity(point, point) / Math.max(1 - point.X.data[1], 1e-9);
  return { stage: 'relaxation', iteration, gap, violation: Math.max(largest(fixed), largest(cones)) };
}

function rankErrorOf(X: Matrix): number {
  const x = X.data.subarray(0, X.columns);
  const [, highest] = eigenvalueRange(X.rows, (out, vector) => {
    multiplyVector(out, X, vector);
    addScaled(out, x, -dot(x, vector));
  });
  return highest;
}

/** Below 1 when both tolerances are met. */
function distanceOf({ gap, violation }: ConvergenceStep, tolerance = TOLERANCE): number {
  return Math.max(gap / tolerance.gap, violation / tolerance.violation);
}

function solutionOf(X: Matrix, samples: number): Pick<Relaxation, 'a' | 'b' | 'pulse' | 'rankError'> {
  const [a, b] = [1, samples + 1].map((first) => complexFrom(X.data.subarray(first, first + samples)));
  return { a, b, pulse: inverseSlr({ a, b }), rankError: rankErrorOf(X) };
}

export function solveRelaxation(problem: RelaxationProblem, onProgress?: ProgressListener): Relaxation {
  return withScratch(() => {
    const program = createProgram(problem);
    const point = firstIterate(program);
    const system = new NewtonSystem(program, point);
    const convergence: ConvergenceStep[] = [];
    // Rounding can spoil the last steps, so the closest iterate is kept.
    const closest = { X: allocateMatrix(point.X.rows, point.X.rows), iteration: 0 };
    let status: RelaxationStatus | undefined;
    let bound = Infinity;
    for (let iteration = 0; !status; iteration++) {
      const residuals = residualsOf(program, point);
      convergence.push(progressOf(iteration, point, residuals));
      bound = Math.min(bound, dualBound(program, point, residuals));
      const distance = distanceOf(convergence[iteration]);
      if (distance <= distanceOf(convergence[closest.iteration])) {
        closest.X.data.set(point.X.data);
        closest.iteration = iteration;
      }
      const best = convergence[closest.iteration];
      const remaining = Math.log(distanceOf(best)) / Math.log(distanceOf(convergence[0]));
      onProgress?.({ stage: 'relaxation', fraction: Math.min(1, 1 - remaining) });

      const acceptable = distanceOf(best, LOOSE_TOLERANCE) < 1;
      const exhausted = iteration === MAX_ITERATIONS || (acceptable && iteration > closest.iteration + PATIENCE);
      // No pulse has an objective below −|(1, λ)|.
      if (bound < -Math.hypot(1, problem.minimumPhaseWeight)) status = 'infeasible';
      else if (distance < 1 || exhausted || step(program, point, system, residuals) < SHORTEST_STEP) {
        status = acceptable ? 'solved' : 'stalled';
      }
    }
    if (status === 'solved') convergence.length = closest.iteration + 1;
    return { status, ...solutionOf(closest.X, problem.samples), bound, convergence };
  });
}
