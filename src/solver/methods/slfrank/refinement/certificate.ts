// A bound on a0 over every pulse that meets the limits, from the multipliers of one refined pulse.
//
// In the polynomial coefficients v = (a, b), each cut is a quadratic inequality g(v) ≤ 0, and |α|² + |β|² = 1 is a set
// of quadratic equalities N(v) = 0. For any multipliers z ≥ 0 and y, −a0 ≥ L(v) = −a0 + z·g(v) + y·N(v) on all valid
// pulses. Where L is convex its minimum is one Cholesky solve: the dual of the paper's semidefinite program.
import {
  addProduct,
  allocateMatrix,
  cholesky,
  dot,
  multiplyVector,
  solveTransposed,
  solveUpper,
  type Matrix,
} from '../../../numerics/kernels/dense.ts';
import { allocate, allocateCopy, withScratch } from '../../../numerics/kernels/memory.ts';
import { forwardSlr } from '../../../numerics/polynomial/slr.ts';
import { errorOf, isDisc, isQuadratic, slopesOf } from '../../../model/limits/limit-error.ts';
import type { Limit } from '../../../model/limits/limits.ts';
import { PEAK, type Cut, type Problem } from './problem.ts';
import type { Refined } from './refine.ts';

const UNIT_VECTORS = [0, 1, 2, 3].map((k) => [0, 1, 2, 3].map((index) => Number(index === k)));

/** L about our pulse: its value (less −a0), gradient and Hessian. v holds Re a, Re b, then Im a, Im b if complex. */
interface Lagrangian {
  value: number;
  gradient: Float64Array;
  hessian: Matrix;
}

/** Four rows that take v to (Re α, Im α, Re β, Im β) at one frequency. */
function fillEvaluator(rows: Float64Array, n: number, cycles: number): void {
  const size = rows.length / 4;
  const omega = (2 * Math.PI * cycles) / n;
  const [stepCos, stepSin] = [Math.cos(omega), -Math.sin(omega)];
  for (const part of [0, 1]) {
    let cos = Math.cos((omega * (n - part)) / 2);
    let sin = Math.sin((omega * (n - part)) / 2);
    for (let j = 0, at = 2 * part * size + part * n; j < n; j++, at++) {
      rows[at] = cos;
      rows[at + size] = sin;
      if (size === 4 * n) [rows[at + 2 * n], rows[at + size + 2 * n]] = [-sin, cos];
      const next = cos * stepCos - sin * stepSin;
      sin = cos * stepSin + sin * stepCos;
      cos = next;
    }
  }
}

/** A cut's g about a rotation. A disc on a linear quantity is taken as (|e|² − 1)/2, which is stronger than its tangent. */
function expansionOf(
  limit: Limit,
  cut: Cut,
  rotation: Float64Array,
): { value: number; slope: number[]; bend: number[] } {
  const error = new Float64Array(2);
  const excess = errorOf(limit, cut.at, rotation, 0, error);
  const modulus = isDisc(limit) ? excess + 1 : 1;
  const direction = isDisc(limit) ? [error[0] / modulus, error[1] / modulus] : [1, 0];
  const { along, across } = slopesOf(limit, cut.at, rotation, direction);
  if (isQuadratic(limit)) {
    const bend = UNIT_VECTORS.flatMap((unit) => slopesOf(limit, cut.at, unit, direction).along);
    return { value: excess, slope: along, bend };
  }
  return {
    value: (modulus ** 2 - 1) / (2 * modulus),
    slope: along,
    bend: along.flatMap((_, i) => along.map((_, j) => (along[i] * along[j] + across[i] * across[j]) / modulus)),
  };
}

function cutTerms(limits: Limit[], cuts: Cut[], v: Float64Array, n: number, scale: number): Lagrangian {
  const size = v.length;
  const evaluators = allocateMatrix(4 * cuts.length, size);
  const bent = allocateMatrix(4 * cuts.length, size);
  const [rotation, local] = [allocate(4), allocateMatrix(4, 4)];
  const slopes = allocateMatrix(1, 4 * cuts.length);
  const block = (matrix: Matrix, k: number): Matrix => ({
    rows: 4,
    columns: size,
    data: matrix.data.subarray(4 * k * size, 4 * (k + 1) * size),
  });
  let value = 0;
  cuts.forEach((cut, k) => {
    fillEvaluator(block(evaluators, k).data, n, cut.at);
    multiplyVector(rotation, block(evaluators, k), v);
    const expansion = expansionOf(limits[cut.limit], cut, rotation);
    const z = scale * cut.multiplier;
    value += z * expansion.value;
    slopes.data.set(
      expansion.slope.map((slope) => z * slope),
      4 * k,
    );
    local.data.set(expansion.bend);
    addProduct(block(bent, k), local, block(evaluators, k), { scale: z });
  });
  const gradient = allocateMatrix(1, size);
  const hessian = allocateMatrix(size, size);
  addProduct(gradient, slopes, evaluators);
  addProduct(hessian, evaluators, bent, { transposeA: true, upperOnly: true });
  return { value, gradient: gradient.data, hessian };
}

/** Calls `visit` with each entry on or above the diagonal of the Hessian of N's lag k (its imaginary part from k = n on). */
function forEachEntry(
  n: number,
  size: number,
  k: number,
  visit: (row: number, column: number, sign: number) => void,
): void {
  if (k < n) {
    for (let first = 0; first < size; first += n) for (let j = first; j < first + n - k; j++) visit(j, j + k, 1);
    return;
  }
  const lag = k - n + 1;
  for (const first of [0, n]) {
    for (let j = first; j < first + n - lag; j++) {
      visit(j, j + lag + 2 * n, 1);
      visit(j + lag, j + 2 * n, -1);
    }
  }
}

/** Adds y·N, with the y that leaves the least gradient. N is zero at our pulse, so the value stays. */
function addNormTerms({ gradient, hessian }: Lagrangian, v: Float64Array, n: number): void {
  const size = v.length;
  const columns = allocateMatrix(size === 2 * n ? n : 2 * n - 1, size);
  for (let k = 0; k < columns.rows; k++) {
    forEachEntry(n, size, k, (row, column, sign) => {
      columns.data[k * size + row] += sign * v[column];
      if (row !== column) columns.data[k * size + column] += sign * v[row];
    });
  }
  const normal = allocateMatrix(columns.rows, columns.rows);
  const y = allocateMatrix(1, columns.rows);
  addProduct(normal, columns, columns, { transposeB: true, upperOnly: true });
  multiplyVector(y.data, columns, gradient);
  if (!cholesky(normal)) return;
  solveTransposed(normal, y.data);
  solveUpper(normal, y.data);
  addProduct({ rows: 1, columns: size, data: gradient }, y, columns, { scale: -1 });
  for (let k = 0; k < columns.rows; k++) {
    forEachEntry(n, size, k, (row, column, sign) => (hessian.data[row * size + column] -= sign * y.data[k]));
  }
}

/**
 * The least −log a0 that any hard pulses within the limits can have; Infinity if there are none.
 * Limits on the peak, on rises and at other B1 scales are left out, which only weakens the bound. A real pulse's bound
 * holds for complex ones too, because its Hessian is that of a Hermitian form.
 */
export function leastCost(
  { limits, basis }: Problem,
  { samples, cuts, cost }: Pick<Refined, 'samples' | 'cuts' | 'cost'>,
): number {
  return withScratch(() => {
    const n = basis.length;
    const { a, b } = forwardSlr(samples);
    const v = allocateCopy(!basis.real ? [...a.re, ...b.re, ...a.im, ...b.im] : [...a.re, ...b.re]);
    const isUsable = ({ b1Scale, form, descent }: Limit): boolean => b1Scale === 1 && !form && !descent;
    const usable = cuts.filter(({ limit }) => limit !== PEAK && isUsable(limits[limit]));
    const lagrangian = cutTerms(limits, usable, v, n, v[0] * cost);
    lagrangian.gradient[0] -= 1;
    addNormTerms(lagrangian, v, n);

    // On valid pulses |v − (1, 0, …)|²/2 = 1 − a0. Adding ε times it makes L convex, and only rescales the objective.
    const shortfall = -Math.expm1(-cost);
    const factor = allocateMatrix(v.length, v.length);
    const residual = allocate(v.length);
    let best = 0;
    for (let epsilon = 1e-6; epsilon < 1e4; epsilon *= epsilon < 1e-3 ? 5 : 2) {
      factor.data.set(lagrangian.hessian.data);
      for (let k = 0; k < v.length; k++) {
        factor.data[k * (v.length + 1)] += epsilon;
        residual[k] = lagrangian.gradient[k] + epsilon * (k === 0 ? -shortfall : v[k]);
      }
      if (!cholesky(factor)) continue;
      solveTransposed(factor, residual);
      const bound = shortfall + (lagrangian.value - dot(residual, residual) / 2) / (1 + epsilon);
      if (bound < best) break;
      best = bound;
      if (bound > (1 - 1e-4) * shortfall && bound < 1.01 * shortfall) break;
    }
    return best >= 1 ? Infinity : -Math.log1p(-best);
  });
}
