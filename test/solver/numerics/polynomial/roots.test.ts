import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { complexFrom } from '../../../../src/solver/numerics/complex.ts';
import { powerSpectrumOf } from '../../../../src/solver/numerics/polynomial/fourier.ts';
import { reflectRoots, rootsOf } from '../../../../src/solver/numerics/polynomial/roots.ts';

const coefficients = Array.from({ length: 41 }, (_, j) => Math.sin((j + 1) ** 2));
const polynomial = complexFrom(coefficients);
const distanceToRoot = (roots: ReturnType<typeof rootsOf>, re: number, im: number) =>
  Math.min(...roots.map((root) => Math.hypot(root.re - re, root.im - im)));

describe('rootsOf', () => {
  it('finds the eigenvalues of the companion matrix', () => {
    const companion = Matrix.zeros(40, 40).setRow(
      0,
      coefficients.slice(1).map((value) => -value / coefficients[0]),
    );
    for (let i = 1; i < 40; i++) companion.set(i, i - 1, 1);
    const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
    const roots = rootsOf(polynomial);
    realEigenvalues.forEach((re, k) => expect(distanceToRoot(roots, re, imaginaryEigenvalues[k])).toBeLessThan(1e-10));
  });
});

describe('reflectRoots', () => {
  it('moves roots from either side to 1/conj(r), and keeps the magnitude', () => {
    const bySize = rootsOf(polynomial).sort((p, q) => Math.hypot(p.re, p.im) - Math.hypot(q.re, q.im));
    const chosen = [0, 3, 36, 39].map((k) => bySize[k]);
    const reflected = reflectRoots(polynomial, chosen);
    for (const { re, im } of chosen) {
      const square = re * re + im * im;
      expect(distanceToRoot(rootsOf(reflected), re / square, im / square)).toBeLessThan(1e-9);
    }
    const before = powerSpectrumOf(polynomial, 100);
    powerSpectrumOf(reflected, 100).forEach((power, k) => expect(power).toBeCloseTo(before[k], 9));
  });
});
