// Solves (P + JᵀJ)·x = b, for a P that is easy to solve and a J of few rows (Woodbury). Use within `withScratch`.
import { addCombinationAt, addProduct, allocateMatrix, cholesky, multiplyVector } from '../kernels/dense.ts';
import { solveTransposed, solveUpper, type Matrix } from '../kernels/dense.ts';
import { allocate, withScratch } from '../kernels/memory.ts';

/** Multiplies by a matrix's inverse, in place. */
export type Solver = (vector: Float64Array) => void;

export class LowRankUpdate {
  readonly #base: Solver;
  /** J·P⁻¹, and the Cholesky factor of 1 + J·P⁻¹·Jᵀ. Absent if rounding has spoilt it. */
  readonly #solved: Matrix;
  readonly #factor?: Matrix;
  readonly #shares: Float64Array;

  constructor(base: Solver, size: number, count: number, writeRow: (index: number, row: Float64Array) => void) {
    const solved = allocateMatrix(count, size);
    const gram = allocateMatrix(count, count);
    this.#base = base;
    this.#solved = solved;
    this.#shares = allocate(count);
    if (count === 0) return;
    withScratch(() => {
      const rows = allocateMatrix(count, size);
      for (let k = 0; k < count; k++) {
        const [row, copy] = [rows, solved].map(({ data }) => data.subarray(k * size, (k + 1) * size));
        writeRow(k, row);
        copy.set(row);
        base(copy);
        gram.data[k * count + k] = 1;
      }
      addProduct(gram, rows, solved, { transposeB: true, upperOnly: true });
    });
    if (cholesky(gram)) this.#factor = gram;
  }

  /** The vector must come from `allocate`. */
  solve(vector: Float64Array): void {
    if (!this.#factor) return this.#base(vector);
    const shares = this.#shares;
    const { rows, columns, data } = this.#solved;
    multiplyVector(shares, this.#solved, vector);
    solveTransposed(this.#factor, shares);
    solveUpper(this.#factor, shares);
    this.#base(vector);
    addCombinationAt(vector.byteOffset, data.byteOffset, columns, shares.byteOffset, -1, rows, columns);
  }
}
