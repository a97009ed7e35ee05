import type { ComplexArray } from '../../../numerics/complex.ts';
import { MET } from '../refinement/meet.ts';
import type { Cut } from '../refinement/problem.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';

/** Plain data, so that it can pass between threads. */
export interface HardSolution {
  request: DesignRequest;
  samples: ComplexArray;
  /** −log a0 */
  cost: number;
  /** The worst excess over a limit of the profile, in radii. */
  excess: number;
  /** Proven: no hard pulses within the profile's limits cost less. Infinity if there are none. */
  leastCost: number;
  cuts?: Cut[];
}

export { OPTIMAL_GAP } from '../../../analysis/verdict.ts';

/** Null without a bound, or a pulse within the limits to hold against it. */
export function gapOf({ cost, excess, leastCost: least }: HardSolution): number | null {
  return excess <= MET && least > 0 ? Math.max(0, 1 - least / cost) : null;
}
