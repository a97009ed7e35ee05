import { expect, test } from 'vitest';
import { Pentadiagonal } from '../../../src/solver/numerics/joint/banded.ts';
import { LowRankUpdate } from '../../../src/solver/numerics/joint/low-rank.ts';
import { SpinBatch, SpinPlayer } from '../../../src/solver/numerics/joint/spins.ts';
import { allocateCopy, withScratch } from '../../../src/solver/numerics/kernels/memory.ts';
import { precess, type Vector } from '../../support/bloch.ts';

const wave = (length: number, seed: number, size = 1) =>
  Float64Array.from({ length }, (_, j) => size * Math.sin(seed * (j + 1) ** 1.5));
const dot = (x, y) => x.reduce((total, value, j) => total + value * y[j], 0);

// The lengths lie either side of the kernel's chunk, and the farthest spin turns more than two cycles in a step.
test.each([1, 64, 150])('the kernel turns spins as the Bloch equation does, over %i steps', (length) => {
  const steps = {
    re: wave(length, 1, 0.3),
    im: wave(length, 2, 0.3),
    perMm: wave(length, 3, 0.2),
    perHz: wave(length, 4, 1e-3),
  };
  const spins = [
    [0, 0, 1],
    [3, -200, 0.5],
    [-11, 50, 1.7],
    [40, 900, 1],
    [-80, 0, 1],
  ];
  withScratch(() => {
    const [player, batch] = [new SpinPlayer(length), new SpinBatch(spins.length)];
    batch.reset(spins.length);
    spins.forEach(([mm, hz, b1], m) => batch.place(m, mm, hz, b1));
    player.load(steps);
    player.turn(batch);
    spins.forEach(([mm, hz, b1], m) => {
      const [w, x, y, z] = [0, 1, 2, 3].map((k) => batch.values[m + k * batch.stride]);
      const play = (start: Vector) =>
        steps.re.reduce(
          (at, re, j) => precess(at, b1 * re, b1 * steps.im[j], mm * steps.perMm[j] + hz * steps.perHz[j]),
          start,
        );
      const ofZ = [2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)];
      const ofX = [1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y)];
      expect([...ofZ, ...ofX]).toEqual(
        [...play([0, 0, 1]), ...play([1, 0, 0])].map((value) => expect.closeTo(value, 3)),
      );
    });
  });
});

test('a banded matrix with a few rows added is solved', () => {
  const size = 13;
  const squares = Array.from({ length: size }, (_, j) => [2 + Math.sin(j), -1, 0.5]);
  const rows = [wave(size, 5, 3), wave(size, 6, 30), wave(size, 7)];
  const banded = new Pentadiagonal(size);
  squares.forEach(([a, b, c], j) => banded.addSquare(j, 1, a, b, c));
  banded.factor();
  const x = wave(size, 8);
  const every = [...rows, ...squares.map((square, j) => x.map((_, k) => square[j - k] ?? 0))];
  withScratch(() => {
    const product = allocateCopy(x.map((_, k) => every.reduce((total, row) => total + row[k] * dot(row, x), 0)));
    new LowRankUpdate(
      (vector) => banded.solve(vector),
      size,
      rows.length,
      (k, row) => row.set(rows[k]),
    ).solve(product);
    expect([...product]).toEqual([...x].map((value) => expect.closeTo(value, 8)));
  });
});
