// Near the limit of feasibility the multipliers grow until the Lagrangian is no longer convex, and their bound is poor.
// Any multipliers give a bound, and those of a pulse that may pay to pass its limits are smaller. They lose only to
// second order.
import { fit } from './basis.ts';
import { leastCost } from './certificate.ts';
import type { Cut, Problem } from './problem.ts';
import { refine, type Refined, type Start } from './refine.ts';

/** The price of excess, as a share of the multipliers' sum, is sought between these. */
const [LEAST_SHARE, FIRST_SHARE] = [0.72, 0.88];
const TRIES = 4;
/** A convex Lagrangian's bound comes this close to its value at the eased pulse. */
const TIGHT = 1 - 2e-4;

const totalOf = (cuts: Cut[]): number => cuts.reduce((sum, { multiplier }) => sum + multiplier, 0);

/** The best bound found on −log a0, by bisection for the highest price that is convex. It stops at one that is `enough`. */
export function easedBound(
  problem: Problem,
  { samples, cuts }: Pick<Refined, 'samples' | 'cuts'>,
  enough: number,
): number {
  let from: Start = { x: fit(problem.basis, samples), cuts };
  let best = 0;
  for (let tries = 0, low = LEAST_SHARE, high = 1, share = FIRST_SHARE; tries < TRIES && best < enough; tries++) {
    const eased = (from = refine(problem, from, { price: share * totalOf(cuts), tolerance: 1e-5, maxSteps: 6 }));
    const bound = leastCost(problem, eased);
    best = Math.max(best, bound);
    if (bound > TIGHT * eased.cost * (1 + totalOf(eased.cuts) * eased.excess[0])) low = share;
    else high = share;
    share = (low + high) / 2;
  }
  return best;
}
