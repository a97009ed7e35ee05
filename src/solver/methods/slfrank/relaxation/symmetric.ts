// Square matrices in kernel memory, and the cone of positive semidefinite ones.
import {
  addProduct,
  allocateMatrix,
  cholesky,
  multiplyVector,
  solveTransposed,
  solveUpper,
  type Matrix,
} from '../../../numerics/kernels/dense.ts';
import { allocate, withScratch } from '../../../numerics/kernels/memory.ts';
import { eigenvalueRange } from './lanczos.ts';

export function transpose(out: Matrix, { rows, columns, data }: Matrix): void {
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) out.data[j * rows + i] = data[i * columns + j];
}

/** A ← (A + Aᵀ)/2 */
export function symmetrise({ rows, data }: Matrix): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < i; j++) data[i * rows + j] = data[j * rows + i] = (data[i * rows + j] + data[j * rows + i]) / 2;
  }
}

/** Copies the upper triangle to the lower. */
export function mirror({ rows, data }: Matrix): void {
  for (let i = 0; i < rows; i++) for (let j = 0; j < i; j++) data[i * rows + j] = data[j * rows + i];
}

export function addIdentity({ rows, data }: Matrix): void {
  for (let i = 0; i < rows; i++) data[i * (rows + 1)] += 1;
}

/** out ← R, where A = RᵀR. False unless A is positive definite. */
export function factor(out: Matrix, a: Matrix): boolean {
  out.data.set(a.data);
  return cholesky(out);
}

/** out ← (RᵀR)⁻¹ */
export function invertFactored(out: Matrix, r: Matrix): void {
  withScratch(() => {
    const inverse = allocateMatrix(r.rows, r.rows);
    addIdentity(inverse);
    solveTransposed(r, inverse.data, r.rows);
    out.data.fill(0);
    addProduct(out, inverse, inverse, { transposeB: true, upperOnly: true });
    mirror(out);
  });
}

/** An estimate, from above, of the largest t with RᵀR + t·change ⪰ 0. */
export function semidefiniteStep(r: Matrix, change: Matrix): number {
  return withScratch(() => {
    const solved = allocate(r.rows);
    const [lowest] = eigenvalueRange(r.rows, (out, vector) => {
      solved.set(vector);
      solveUpper(r, solved);
      multiplyVector(out, change, solved);
      solveTransposed(r, out);
    });
    return lowest < 0 ? -1 / lowest : Infinity;
  });
}
