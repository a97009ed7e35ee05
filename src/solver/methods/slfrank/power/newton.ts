// One Newton step in R = |β|², with cuts added until its target is within the limits at every frequency.
import {
  allocateMatrix,
  cholesky,
  dot,
  solveTransposed,
  solveUpper,
  type Matrix,
} from '../../../numerics/kernels/dense.ts';
import { allocate, allocateCopy } from '../../../numerics/kernels/memory.ts';
import type { ActiveSet, Row } from '../../../numerics/active-set.ts';
import type { PowerCut } from './bound.ts';
import { fillTerms, momentsOf, turningPointsOf, valueAt, valuesOf } from './series.ts';
import type { PowerLimit } from './windows.ts';

type CutRow = PowerCut & Row;

export const EXCESS_TOLERANCE = 3e-4;
const MAX_PASSES = 12;

/** The cost's Hessian, Toeplitz plus Hankel in the moments of 1/(1 − R)², factored. */
function factorCurvature(values: Float64Array, n: number, size: number, scale: number): Matrix | undefined {
  const { re, im } = momentsOf(
    values.map((power) => scale / 4 / (1 - power) ** 2),
    2 * n,
  );
  const hessian = allocateMatrix(size, size);
  for (let i = 0; i < n; i++) {
    for (let j = i; j < n; j++) hessian.data[i * size + j] = re[j - i] + re[i + j];
    for (let j = 1; j < n && size > n; j++) {
      hessian.data[i * size + n - 1 + j] = im[i + j] + Math.sign(j - i) * im[Math.abs(j - i)];
      if (i > 0 && j >= i) hessian.data[(n - 1 + i) * size + n - 1 + j] = re[j - i] - re[i + j];
    }
  }
  return cholesky(hessian) ? hessian : undefined;
}

/** The excess at each turning point and band edge. */
export function lobesOf(
  limits: PowerLimit[],
  r: Float64Array,
  n: number,
  values: Float64Array,
): (PowerCut & { excess: number })[] {
  const turningPoints = turningPointsOf(r, n, values);
  return limits.flatMap((limit) => {
    const inside = turningPoints.filter(
      ({ cycles, sign }) => sign === limit.sign && cycles >= limit.from && cycles <= limit.to,
    );
    const edges = limit.asked ? [limit.from, limit.to].map((cycles) => ({ cycles, value: valueAt(r, n, cycles) })) : [];
    return [...inside, ...edges].map(({ cycles, value }) => {
      return { limit, cycles, multiplier: 0, excess: (limit.sign * (value - limit.bound)) / limit.scale };
    });
  });
}

interface NewtonStep {
  target: Float64Array;
  values: Float64Array;
  cuts: PowerCut[];
  allowed: number;
  overshoot: number;
  /** Half the squared length of the step in the cost's own metric. */
  decrement: number;
}

interface Setting {
  limits: PowerLimit[];
  n: number;
  price: number;
  costScale: number;
  program: ActiveSet;
}

export function newtonStep(
  setting: Setting,
  r: Float64Array,
  values: Float64Array,
  carried: PowerCut[],
): NewtonStep | undefined {
  const { limits, n, price, costScale, program } = setting;
  const size = r.length;
  const factor = factorCurvature(values, n, size, 1 / costScale);
  if (!factor) return undefined;
  const excessScale = Math.sqrt(price / 4);
  const base = allocateCopy(r);
  const rowsOf = (cuts: PowerCut[]): CutRow[] => {
    const normals = allocate(cuts.length * (size + 1));
    const rows = cuts.map(({ limit, cycles }, k) => {
      const normal = normals.subarray(k * (size + 1), k * (size + 1) + size);
      fillTerms(normal, n, cycles, limit.sign / limit.scale);
      normals[k * (size + 1) + size] = limit.asked ? -1 / excessScale : 0;
      return {
        limit,
        cycles,
        multiplier: 0,
        normal: normal.byteOffset,
        bound: (limit.sign * limit.bound) / limit.scale - dot(normal, base),
      };
    });
    solveTransposed(factor, normals, cuts.length, size + 1);
    return rows;
  };

  const { re, im } = momentsOf(
    values.map((power) => 0.5 / costScale / (1 - power)),
    n,
  );
  program.slope.set(re);
  if (size > n) program.slope.set(im.subarray(1), n);
  solveTransposed(factor, program.slope);
  program.slope[size] = price / excessScale;
  const floor: Row = { normal: allocate(size + 1).fill(-1 / excessScale, size).byteOffset, bound: 0, multiplier: 0 };
  const rows = rowsOf(carried);
  program.restart([floor, ...rows]);

  let step: NewtonStep | undefined;
  // Far out in the stop band R hugs 0, and cuts there trade places for nothing unless small excesses are let be.
  const accuracy = (): number => Math.max(EXCESS_TOLERANCE / 2, 0.1 * Math.min(step?.overshoot ?? 0, 1));
  for (let pass = 0; pass < MAX_PASSES && program.solve([floor, ...rows], accuracy()); pass++) {
    const move = allocateCopy(program.solution.subarray(0, size));
    const decrement = dot(move, move) / 2;
    solveUpper(factor, move);
    const target = r.map((value, k) => value + move[k]);
    const allowed = Math.max(0, program.solution[size] / excessScale);
    const targetValues = valuesOf(target, n, values.length);
    const lobes = lobesOf(limits, target, n, targetValues).map((lobe) => ({
      ...lobe,
      excess: lobe.excess - (lobe.limit.asked ? allowed : 0),
    }));
    const overshoot = lobes.reduce((worst, { excess }) => Math.max(worst, excess), 0);
    const cuts = rows
      .filter((row) => row.multiplier > 0)
      .map(({ limit, cycles, multiplier }) => ({ limit, cycles, multiplier }));
    step = { target, values: targetValues, cuts, allowed, overshoot, decrement };
    if (overshoot < Math.max(EXCESS_TOLERANCE, Math.min(1, 100 * decrement))) break;
    rows.push(...rowsOf(lobes.filter(({ excess }) => excess > Math.max(EXCESS_TOLERANCE / 2, overshoot / 1000))));
  }
  return step;
}
