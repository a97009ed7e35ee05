// When only |β| is limited, the design is convex in R = |β|²: the cost is −mean log(1 − R)/2 and the limits are linear.
// Newton's method with cutting planes gives the global optimum, free of the flat valleys that it has in the RF samples.
import type { ComplexArray } from '../../../numerics/complex.ts';
import { withScratch } from '../../../numerics/kernels/memory.ts';
import { powerSpectrumOf, transformSize } from '../../../numerics/polynomial/fourier.ts';
import { ActiveSet } from '../../../numerics/active-set.ts';
import type { RefineOptions } from '../refinement/refine.ts';
import { leastCostOf, type PowerCut } from './bound.ts';
import { EXCESS_TOLERANCE, lobesOf, newtonStep } from './newton.ts';
import { momentsOf, valuesOf } from './series.ts';
import type { PowerLimit } from './windows.ts';

export interface PowerSolution {
  r: Float64Array;
  /** The least excess over the limits at this price. */
  excess: number;
  /** Proven: see `leastCostOf`. */
  leastCost: number;
}

const POINTS_PER_CYCLE = 32;

/** How far towards R = 1 one step may go. */
const BOUNDARY_FRACTION = 0.8;

export function seriesOf(b: ComplexArray, real: boolean): Float64Array {
  const n = b.re.length;
  const { re, im } = momentsOf(powerSpectrumOf(b, transformSize(2 * n)), n);
  return Float64Array.from({ length: real ? n : 2 * n - 1 }, (_, k) =>
    k === 0 ? re[0] : 2 * (k < n ? re[k] : im[k - n + 1]),
  );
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
      const step = withScratch(() => newtonStep(setting, r, values, cuts));
      if (!step) return undefined;
      cuts = step.cuts;
      options.onStep?.({ gap: step.decrement, violation: step.allowed + step.overshoot });
      const approach = values.reduce((most, power, k) => Math.max(most, (step.values[k] - power) / (1 - power)), 0);
      const length = Math.min(1, BOUNDARY_FRACTION / approach);
      if (step.decrement < options.tolerance && step.overshoot < EXCESS_TOLERANCE) {
        return { r: step.target, excess: step.allowed, leastCost: leastCostOf(cuts, n, r.length === n) };
      }
      r = r.map((value, k) => value + length * (step.target[k] - value));
      values = values.map((power, k) => power + length * (step.values[k] - power));
    }
    return undefined;
  });
}
