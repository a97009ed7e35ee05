// Dense algebra in WASM SIMD. Every array must come from `allocate`.
import { kernel } from './instance.ts';
import { allocate } from './memory.ts';

/** Row-major. */
export interface Matrix {
  rows: number;
  columns: number;
  data: Float64Array;
}

export const dotAt = kernel('dot');
export const addScaledAt = kernel('addScaled');
export const multiplyVectorAt = kernel('multiplyVector');
export const addCombinationAt = kernel('addCombination');
export const solveUpperAt = kernel('solveUpper');
const addProductAt = kernel('addProduct');
const choleskyAt = kernel('cholesky');
const solveTransposedAt = kernel('solveTransposed');

const work = allocate(kernel('workLength')()).byteOffset;

export function allocateMatrix(rows: number, columns: number): Matrix {
  return { rows, columns, data: allocate(rows * columns) };
}

export function dot(x: Float64Array, y: Float64Array): number {
  return dotAt(x.byteOffset, y.byteOffset, x.length);
}

/** y += scale·x */
export function addScaled(y: Float64Array, x: Float64Array, scale: number): void {
  addScaledAt(y.byteOffset, x.byteOffset, scale, x.length);
}

/** out = A·x */
export function multiplyVector(out: Float64Array, a: Matrix, x: Float64Array): void {
  multiplyVectorAt(out.byteOffset, a.data.byteOffset, a.columns, x.byteOffset, a.rows, a.columns);
}

export interface ProductOptions {
  scale?: number;
  transposeA?: boolean;
  transposeB?: boolean;
  /** Halves the work for a symmetric result. Entries below the diagonal are then meaningless. */
  upperOnly?: boolean;
}

/** C += scale·op(A)·op(B) */
export function addProduct(c: Matrix, a: Matrix, b: Matrix, options: ProductOptions = {}): void {
  const { scale = 1, transposeA = false, transposeB = false, upperOnly = false } = options;
  const [aRow, aDepth, depth] = transposeA ? [1, a.columns, a.rows] : [a.columns, 1, a.columns];
  const [bDepth, bColumn] = transposeB ? [1, b.columns] : [b.columns, 1];
  // prettier-ignore
  addProductAt(
    c.data.byteOffset, c.columns, a.data.byteOffset, aRow, aDepth, b.data.byteOffset, bDepth, bColumn,
    c.rows, c.columns, depth, scale, Number(upperOnly), work,
  );
}

/** Overwrites the upper triangle with R, where A = RᵀR, and spoils the lower. False unless positive definite. */
export function cholesky(a: Matrix): boolean {
  return choleskyAt(a.data.byteOffset, a.rows, work) !== 0;
}

/** x ← R⁻ᵀx, for `count` vectors that start `gap` elements apart. */
export function solveTransposed(r: Matrix, x: Float64Array, count = 1, gap = r.rows): void {
  solveTransposedAt(r.data.byteOffset, r.rows, x.byteOffset, gap, count, work);
}

/** x ← R⁻¹x */
export function solveUpper(r: Matrix, x: Float64Array): void {
  solveUpperAt(r.data.byteOffset, r.columns, r.rows, x.byteOffset);
}
