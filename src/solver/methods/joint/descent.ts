// One stretch of optimisation: rounds of the augmented Lagrangian at a rising price, within an allowance.
import type { DesignRequest } from '../../model/request/schema.ts';
import { withScratch } from '../../numerics/kernels/memory.ts';
import { Lagrangian, type Setting } from './lagrangian.ts';
import type { Sketch } from './sketch.ts';

/** Whichever runs out first ends it. Neither is a time, so that a request always gives the same pulse. */
export interface Allowance {
  /** Spin-steps. */
  work: number;
  evaluations: number;
}

export interface Candidate {
  sketch: Sketch;
  /** An estimate of the logarithm of the duration or energy that it will reach. */
  cost: number;
  excess: number;
  /** The last that it was given. */
  price: number;
}

/** Gets the share of the allowance that is spent. It may throw, to cancel. */
export type Pacer = (share: number) => void;

const LEAST_ROUNDS = 8;
const MOST_STEPS = 50;
const LEAST_STEPS = 8;

export function scaled({ work, evaluations }: Allowance, share: number): Allowance {
  return { work: share * work, evaluations: share * evaluations };
}

/** Runs rounds until the allowance is spent, and returns the last cost. */
export function spend(
  lagrangian: Lagrangian,
  [first, last]: [number, number],
  allowance: Allowance,
  pacer: Pacer,
): number {
  const before = { work: lagrangian.work, evaluations: lagrangian.evaluations };
  const spent = (): number =>
    Math.max(
      (lagrangian.work - before.work) / allowance.work,
      (lagrangian.evaluations - before.evaluations) / allowance.evaluations,
    );
  for (let share = 0; ;) {
    const affordable = Math.min(allowance.evaluations, allowance.work / lagrangian.workPerEvaluation);
    const steps = Math.round(Math.min(Math.max(affordable / LEAST_ROUNDS, LEAST_STEPS), MOST_STEPS));
    const isLast = share + (1.5 * steps) / affordable >= 1;
    const cost = lagrangian.round(isLast && share > 0 ? last : first * (last / first) ** share, steps);
    share = spent();
    pacer(Math.min(share, 1));
    if (isLast || share >= 1 || !Number.isFinite(cost)) return cost;
  }
}

export function descend(
  request: DesignRequest,
  sketch: Sketch,
  setting: Setting,
  prices: [number, number],
  allowance: Allowance,
  pacer: Pacer,
): Candidate {
  return withScratch(() => {
    const lagrangian = new Lagrangian(request, sketch, setting);
    const cost = spend(lagrangian, prices, allowance, pacer);
    return {
      sketch: lagrangian.sketch,
      cost: Number.isFinite(cost) ? cost : Infinity,
      excess: lagrangian.excess,
      price: prices[1],
    };
  });
}
