import fc from 'fast-check';
import { expect, it } from 'vitest';
import { allocateCopy, withScratch } from '../../../src/solver/numerics/kernels/memory.ts';
import { ActiveSet } from '../../../src/solver/numerics/active-set.ts';

it('reaches the optimality conditions from any guess, and again after the bounds move', () => {
  const counts = [fc.integer({ min: 2, max: 70 }), fc.integer({ min: 1, max: 150 }), fc.nat(150)];
  const property = fc.property(...counts, (size, count, guessed) =>
    withScratch(() => {
      const vector = (salt) => Array.from({ length: size }, (_, j) => Math.sin(salt * salt + j * (j + salt) * 1.7));
      const normals = Array.from({ length: count }, (_, k) => vector(k + 1));
      const rows = normals.map((normal) => ({ normal: allocateCopy(normal).byteOffset, bound: 0, multiplier: 0 }));
      const program = new ActiveSet(size);
      program.slope.set(vector(-0.5));
      program.restart(rows.slice(0, guessed));
      for (const bound of [0.3, 0.05]) {
        rows.forEach((row, k) => (row.bound = bound * (1 + (k % 3))));
        expect(program.solve(rows, 1e-10)).toBe(true);
        const gradient = program.solution.map((value, j) => value + program.slope[j]);
        for (const row of program.active) {
          expect(row.multiplier).toBeGreaterThan(-1e-9);
          expect(program.valueOf(row)).toBeCloseTo(row.bound, 7);
          normals[rows.indexOf(row)].forEach((value, j) => (gradient[j] += row.multiplier * value));
        }
        expect(Math.hypot(...gradient)).toBeLessThan(1e-7);
        expect(Math.max(...rows.map((row) => program.valueOf(row) - row.bound))).toBeLessThan(1e-7);
      }
    }),
  );
  fc.assert(property, { seed: 3, numRuns: 40 });
});
