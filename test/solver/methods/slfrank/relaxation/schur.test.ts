import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { allocateMatrix, dot } from '../../../../../src/solver/numerics/kernels/dense.ts';
import { allocate } from '../../../../../src/solver/numerics/kernels/memory.ts';
import { adjointOf, createMoments, momentsOf } from '../../../../../src/solver/methods/slfrank/relaxation/moments.ts';
import { createSchur } from '../../../../../src/solver/methods/slfrank/relaxation/schur.ts';

const disc = { omega: 0, re: 0, im: 0, radius: 1 };
const moments = createMoments({
  samples: 5,
  minimumPhaseWeight: 0,
  power: [{ omega: 0, side: 'at most', bound: 0.5 }],
  transverse: [disc],
  beta: [disc],
});
const symmetric = (seed: number) => {
  const matrix = allocateMatrix(11, 11);
  matrix.data.set(matrix.data.map((_, k) => Math.sin(seed * (1 + (k % 11)) * (1 + Math.floor(k / 11)))));
  return matrix;
};
const [X, Z] = [symmetric(1.3), symmetric(2.9)];
const basis = Array.from({ length: moments.count }, (_, i) => {
  const matrix = allocateMatrix(11, 11);
  adjointOf(matrix, moments, allocate(moments.count).fill(1, i, i + 1));
  return matrix;
});
const dense = ({ data }: typeof X) => Matrix.from1DArray(11, 11, data);

describe('the moments', () => {
  it('are inner products with their adjoint', () => {
    const values = allocate(moments.count);
    momentsOf(values, moments, X);
    basis.forEach((A, i) => expect(values[i]).toBeCloseTo(dot(A.data, X.data), 10));
  });

  it('have the Schur matrix tr(Aᵢ·X·Aⱼ·Z)', () => {
    const schur = allocateMatrix(moments.count, moments.count);
    createSchur(moments)(schur, X, Z);
    for (let i = 0; i < moments.count; i++) {
      for (let j = i; j < moments.count; j++) {
        const trace = dense(basis[i]).mmul(dense(X)).mmul(dense(basis[j])).mmul(dense(Z)).trace();
        expect(schur.data[i * moments.count + j]).toBeCloseTo(trace, 9);
      }
    }
  });
});
