// Least cost within the limits, in the RF samples themselves, where the rank is one by construction.
// Excess over a limit is allowed at a price, so every model is solvable and a request that cannot be met
// ends at its closest pulse.
import type { ComplexArray } from '../complex.ts';
import { allocateCopy, withScratch } from '../kernels/memory.ts';
import type { ConvergenceStep } from '../pulse.ts';
import { ActiveSet } from './active-set.ts';
import { expand, symmetrise } from './basis.ts';
import { costOf, evaluate } from './iterate.ts';
import type { Cut, Problem } from './problem.ts';
import { EXCESS_TOLERANCE, takeStep, type Settings } from './step.ts';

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
  maxSteps: number;
  /** Stops at once on a pulse within the limits that costs less than this. */
  goodEnough?: number;
  onStep?: (step: Pick<ConvergenceStep, 'gap' | 'violation'>) => void;
}

export function refine(given: Problem, start: Start, options: RefineOptions): Refined {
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
      damping: 1e-3,
    };
    for (let count = 0; count < options.maxSteps && !converged && settings.damping < 1e6; count++) {
      let excess = [0, 0];
      const step = withScratch(() => {
        const base = evaluate(problem, x);
        excess = base.excess;
        return takeStep(problem, base, cuts, settings, program);
      });
      if (process.env.DBG)
        console.log(
          count,
          'cost',
          costOf(expand(problem.basis, step.x), problem.timing.hard).toPrecision(7),
          'viol',
          excess[0].toExponential(2),
          'pred',
          step.predicted.toExponential(2),
          'ach',
          step.achieved.toExponential(2),
          'over',
          step.overshoot.toExponential(1),
          'passes',
          step.passes,
          'damp',
          step.damping.toExponential(1),
          'cuts',
          step.cuts.length,
          'sum',
          step.cuts.reduce((s, c) => s + c.multiplier, 0).toPrecision(3),
        );
      options.onStep?.({ gap: Number.isFinite(step.predicted) ? Math.abs(step.predicted) : 1, violation: excess[0] });
      // While an excess remains, the model knows it only to within the tolerance.
      const noise = settings.prices.reduce(
        (sum, price, group) =>
          sum + (excess[group] > EXCESS_TOLERANCE ? price * EXCESS_TOLERANCE * (1 + excess[group]) : 0),
        0,
      );
      const settled = step.overshoot < EXCESS_TOLERANCE && step.predicted < options.tolerance + noise;
      const accepted = step.achieved > 0.01 * Math.max(step.predicted, 0) || settled;
      if (accepted) ({ x, cuts } = step);
      const isGoodEnough =
        accepted && Math.max(...step.excess) < EXCESS_TOLERANCE && step.cost < (options.goodEnough ?? 0);
      converged = isGoodEnough || (settled && (step.damping < 1 || step.predicted < noise + options.tolerance / 10));
      const quality = step.achieved / step.predicted;
      if (!accepted) settings.damping = Math.max(6 * step.damping, 0.1);
      else if (quality < 0.25 && !settled) settings.damping = Math.max(2 * step.damping, 0.01);
      else settings.damping = Math.max(step.damping / (quality > 0.6 ? 5 : 1.5), 1e-6);
    }
    const { samples, cost, excess } = evaluate(problem, x);
    const rescaled = cuts.map((cut) => ({ ...cut, multiplier: (cut.multiplier * settings.costScale) / cost }));
    return { x, cuts: rescaled, samples, cost, excess, converged };
  });
}
