// Least cost within the limits, in the RF samples themselves, where the rank is one by construction.
// Excess over a limit is allowed at a price, so every model is solvable and a request that cannot be met
// ends at its closest pulse.
import type { ComplexArray } from '../../../numerics/complex.ts';
import { allocateCopy, withScratch } from '../../../numerics/kernels/memory.ts';
import type { StepListener } from '../../steps.ts';
import { ActiveSet } from '../../../numerics/active-set.ts';
import { expand, symmetrise } from './basis.ts';
import { costOf, evaluate } from './iterate.ts';
import type { Cut, Problem } from './problem.ts';
import { takeStep, type Settings, type Step } from './step.ts';

export interface Start {
  x: Float64Array;
  cuts?: Cut[];
}

export interface Refined extends Required<Start> {
  samples: ComplexArray;
  cost: number;
  /** The worst excess over a limit of the profile, and over the peak limit, in radii. */
  excess: [number, number];
  converged: boolean;
}

export interface RefineOptions {
  /** What an excess of one radius is charged, as a multiple of the cost. */
  price: number;
  /** Stops when a step promises less than this fraction of the cost. */
  tolerance: number;
  /** An excess this small counts as none. */
  excessTolerance?: number;
  maxSteps: number;
  firstDamping?: number;
  /** Keeps steps short, and so the pulse near its start along directions that hardly change the cost. */
  leastDamping?: number;
  /** Stops at once on a pulse within the limits that costs less than this. */
  goodEnough?: number;
  onStep?: StepListener;
}

const MAX_DAMPING = 1e6;

function nextDamping({ damping, achieved, predicted }: Step, accepted: boolean): number {
  if (!accepted) return Math.max(6 * damping, 0.1);
  if (achieved < 0.25 * predicted) return Math.max(2 * damping, 0.01);
  return damping / (achieved > 0.6 * predicted ? 5 : 1.5);
}

export function refine(given: Problem, start: Start, options: RefineOptions): Refined {
  const { tolerance, excessTolerance = 1e-4, firstDamping = 1e-3, leastDamping = 1e-6, goodEnough = 0 } = options;
  return withScratch(() => {
    const problem = { ...given, basis: { ...given.basis, records: allocateCopy(given.basis.records) } };
    const program = new ActiveSet(problem.basis.unknowns + 2);
    let x: Float64Array = start.x.slice();
    if (problem.symmetric) symmetrise(problem.basis, x);
    let cuts = start.cuts ?? [];
    let converged = false;
    const settings: Settings = {
      costScale: costOf(expand(problem.basis, x), problem.timing.hard),
      prices: [options.price, problem.peak?.price ?? 1],
      excessTolerance,
      damping: Math.max(firstDamping, leastDamping),
      overshoot: start.cuts ? 0 : Infinity,
    };
    for (let count = 0; count < options.maxSteps && !converged && settings.damping < MAX_DAMPING; count++) {
      const step = withScratch(() => takeStep(problem, evaluate(problem, x), cuts, settings, program));
      // An excess that remains is known only to within the tolerance, and so is the charge for it.
      const noise = step.excess.reduce(
        (sum, excess, group) =>
          sum + (excess > excessTolerance ? settings.prices[group] * excessTolerance * (1 + excess) : 0),
        0,
      );
      const settled = step.overshoot < excessTolerance && step.predicted < tolerance + noise;
      const accepted = settled || step.achieved > 0.01 * Math.max(step.predicted, 0);
      if (accepted) {
        ({ x, cuts } = step);
        settings.overshoot = step.overshoot;
        const isLong = step.damping < Math.max(1, 2 * leastDamping) || step.predicted < noise + tolerance / 10;
        converged = (settled && isLong) || (Math.max(...step.excess) < excessTolerance && step.cost < goodEnough);
      }
      options.onStep?.({ gap: Math.min(Math.abs(step.predicted), 1e3), violation: step.excess[0] });
      settings.damping = Math.max(nextDamping(step, accepted), leastDamping);
    }
    const { samples, cost, excess } = evaluate(problem, x);
    const rescaled = cuts.map((cut) => ({ ...cut, multiplier: (cut.multiplier * settings.costScale) / cost }));
    return { x, cuts: rescaled, samples, cost, excess, converged };
  });
}
