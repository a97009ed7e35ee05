import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { addProduct, cholesky, solveTransposed, solveUpper } from '../../../../src/solver/numerics/kernels/dense.ts';
import { allocateCopy, withScratch } from '../../../../src/solver/numerics/kernels/memory.ts';

// Sizes on both sides of the kernels' blocks.
const size = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 60, max: 140 }));
const SEEDED = { seed: 1, numRuns: 25 };

const filled = (rows, columns, salt) =>
  Matrix.zeros(rows, columns).apply(function (i, j) {
    this.set(i, j, Math.sin(salt + 1.3 * i * i + 0.7 * j * j + i * j));
  });
const loaded = (matrix) => ({ rows: matrix.rows, columns: matrix.columns, data: allocateCopy(matrix.to1DArray()) });
const distance = (data, matrix) => Math.max(...matrix.to1DArray().map((value, k) => Math.abs(value - data[k])));

it('multiplies as ml-matrix does, at any size and transposition', () => {
  const property = fc.property(size, size, size, fc.boolean(), fc.boolean(), (m, k, n, transposeA, transposeB) =>
    withScratch(() => {
      const [a, b, c] = [filled(m, k, 1), filled(k, n, 2), filled(m, n, 3)];
      const result = loaded(c);
      const options = { scale: -0.5, transposeA, transposeB };
      addProduct(result, loaded(transposeA ? a.transpose() : a), loaded(transposeB ? b.transpose() : b), options);
      expect(distance(result.data, c.add(a.mmul(b).mul(-0.5)))).toBeLessThan(1e-11);
    }),
  );
  fc.assert(property, SEEDED);
});

it('solves a positive definite system as ml-matrix does', () => {
  const property = fc.property(size, (n) =>
    withScratch(() => {
      const root = filled(n, n, 4);
      const [a, b] = [root.transpose().mmul(root).add(Matrix.eye(n)), filled(n, 1, 5)];
      const [factor, x] = [loaded(a), loaded(b).data];
      expect(cholesky(factor)).toBe(true);
      solveTransposed(factor, x);
      solveUpper(factor, x);
      expect(distance(x, solve(a, b))).toBeLessThan(1e-10);
    }),
  );
  fc.assert(property, SEEDED);
});

it('does not factor an indefinite matrix', () => {
  const indefinite = Matrix.eye(70);
  indefinite.set(69, 69, -1e-3);
  expect(withScratch(() => cholesky(loaded(indefinite)))).toBe(false);
});
