// When only |β| is limited, the design is convex in R = |β|²: the cost is −mean log(1 − R)/2 and the limits are linear.
// Newton's method with cutting planes gives the global optimum, free of the flat valleys that it has in the RF samples.
import type { ComplexArray } from '../complex.ts';
import { allocateMatrix, cholesky, dot, solveTransposed, solveUpper, type Matrix } from '../kernels/dense.ts';
import { allocate, allocateCopy, withScratch } from '../kernels/memory.ts';
import { powerSpectrumOf, transformSize } from '../polynomial/fourier.ts';
import { ActiveSet, type Row } from '../refinement/active-set.ts';
import type { RefineOptions } from '../refinement/refine.ts';
import { leastCostOf, type PowerCut } from './bound.ts';
import { fillTerms, momentsOf, turningPointsOf, valueAt, valuesOf } from './series.ts';
import type { PowerLimit } from './windows.ts';

export interface PowerSolution {
  r: Float64Array;
  /** The least excess over the limits at this price. */
  excess: number;
  /** Proven: see `leastCostOf`. */
  leastCost: number;
}

type CutRow = PowerCut & Row;

const POINTS_PER_CYCLE = 32;
const EXCESS_TOLERANCE = 3e-4;
const MAX_PASSES = 12;
/** How far towards R = 1 one step may go. */
const BOUNDARY_FRACTION = 0.8;

export function seriesOf(b: ComplexArray, real: boolean): Float64Array {
  const n = b.re.length;
  const { re, im } = momentsOf(powerSpectrumOf(b, transformSize(2 * n)), n);
  return Float64Array.from({ length: real ? n : 2 * n - 1 }, (_, k) =>
    k === 0 ? re[0] : 2 * (k < n ? re[k] : im[k - n + 1]),
  );
}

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

/** The turning points and band edges whose excess is above `floor` (above `floor + allowed` for what was asked). */
function lobesOf(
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

function newtonStep(
  setting: Setting,
  r: Float64Array,
  values: Float64Array,
  carried: PowerCut[],
  accuracy: number,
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
  for (let pass = 0; pass < MAX_PASSES && program.solve([floor, ...rows], EXCESS_TOLERANCE / 10); pass++) {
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
    if (process.env.DBG === '2') console.log('     pass', overshoot, allowed, decrement, rows.length, cuts.length);
    if (overshoot < Math.max(EXCESS_TOLERANCE, Math.min(accuracy, 100 * decrement))) break;
    rows.push(...rowsOf(lobes.filter(({ excess }) => excess > Math.max(EXCESS_TOLERANCE / 2, overshoot / 1000))));
  }
  return step;
}

/** `start` is a series with R < 1. Nothing is returned if rounding defeats the method, as it can at the finest ripples. */
export function solvePower(
  limits: PowerLimit[],
  n: number,
  start: Float64Array,
  options: RefineOptions,
): PowerSolution | undefined {
  return withScratch(() => {
    let r = start;
    let values = valuesOf(r, n, transformSize(POINTS_PER_CYCLE * n));
    const costScale = -values.reduce((sum, power) => sum + Math.log1p(-power), 0) / 2 / values.length;
    const setting = { limits, n, price: options.price, costScale, program: new ActiveSet(r.length + 1) };
    let cuts: PowerCut[] = lobesOf(limits, r, n, values).filter(({ excess }) => excess > -0.5);
    for (let count = 0; count < options.maxSteps; count++) {
      const step = withScratch(() => newtonStep(setting, r, values, cuts, 1));
      if (!step) return undefined;
      cuts = step.cuts;
      options.onStep?.({ gap: step.decrement, violation: step.allowed + step.overshoot });
      const approach = values.reduce((most, power, k) => Math.max(most, (step.values[k] - power) / (1 - power)), 0);
      const length = Math.min(1, BOUNDARY_FRACTION / approach);
      if (process.env.DBG)
        console.log(
          '  power',
          count,
          'dec',
          step.decrement.toExponential(1),
          'over',
          step.overshoot.toExponential(1),
          'allowed',
          step.allowed,
          'len',
          length,
          cuts.length,
        );
      if (step.decrement < options.tolerance && step.overshoot < EXCESS_TOLERANCE) {
        return { r: step.target, excess: step.allowed, leastCost: leastCostOf(cuts, n, r.length === n) };
      }
      r = r.map((value, k) => value + length * (step.target[k] - value));
      values = values.map((power, k) => power + length * (step.values[k] - power));
    }
    return undefined;
  });
}
