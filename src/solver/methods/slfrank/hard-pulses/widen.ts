// The narrowest transition that works, to 2 %. The logarithm of the ripple falls almost linearly with the width.
import { MET } from '../refinement/meet.ts';
import { reachOf } from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { farthestReach, MAX_TRANSITION_FRACTION } from '../../../model/request/workable.ts';
import { significant } from '../../../model/units.ts';
import type { Work } from '../../method.ts';
import { refineHard } from './refine.ts';
import type { HardSolution } from './solution.ts';
import { solveHardPulses } from './solve.ts';

const PRECISION = 1.019;
/** Of the logarithm of the ripple, for each cycle of transition. */
const TYPICAL_SLOPE = 2.2;
const LARGEST_GROWTH = 1.5;
const MAX_TRIES = 16;
/** Refinement that ends as soon as the limits hold. */
const ROUGH = { tolerance: 1e-2, goodEnough: Infinity };

type Solver = (request: DesignRequest, nearby: HardSolution) => HardSolution;

/** The transition at which the slices meet, or the outermost edge leaves the samples' range. */
export function widestTransition(request: DesignRequest): number {
  const { bands, sliceMm, timeBandwidth, transitionFraction } = request;
  const apart = bands && bands.count > 1 ? bands.separationMm / sliceMm - 1 : Infinity;
  const room = transitionFraction + (2 * (farthestReach(request) - reachOf(request))) / timeBandwidth;
  return significant(Math.min(MAX_TRANSITION_FRACTION, apart, room), 4, 'down');
}

const widthOf = (solution: HardSolution): number => solution.request.transitionFraction;

/** Where the excess is expected to reach zero. */
function estimate(narrow: HardSolution, narrower?: HardSolution): number {
  const slope = narrower
    ? (Math.log1p(narrower.excess) - Math.log1p(narrow.excess)) / (widthOf(narrow) - widthOf(narrower))
    : TYPICAL_SLOPE * narrow.request.timeBandwidth;
  return slope > 0 ? widthOf(narrow) + Math.log1p(narrow.excess) / slope : Infinity;
}

/** Returns `first` itself if it is met, or if no width helps. */
function widen(first: HardSolution, solve: Solver): HardSolution {
  if (first.excess <= MET || first.request.profile) return first;
  const widest = widestTransition(first.request);
  const failures = [first];
  let wide: HardSolution | undefined;
  for (let tries = 0, successes = 0; tries < MAX_TRIES; tries++) {
    const narrow = failures[0];
    const low = widthOf(narrow);
    if (wide ? widthOf(wide) <= 1.02 * low : low >= widest) break;
    // A try just short of the estimate sharpens it, and the last try then lands clear of the very limit.
    const expected = Math.min(estimate(narrow, failures[1]), LARGEST_GROWTH * low);
    let width = Math.min(expected < 1.012 * low ? PRECISION * low : 0.995 * expected, widest);
    if (wide)
      width =
        successes > 1
          ? Math.min(Math.sqrt(low * widthOf(wide)), widthOf(wide) / PRECISION)
          : Math.min(width, widthOf(wide) / PRECISION);
    const solution = solve({ ...first.request, transitionFraction: significant(width, 4) }, wide ?? narrow);
    if (solution.excess > MET) failures.unshift(solution);
    else [wide, successes] = [solution, successes + 1];
  }
  return wide ?? first;
}

/** Over a range of B1 each try is costly, so it only asks whether the limits hold. */
export function roughlyWidened(first: HardSolution, work: Work): HardSolution {
  return widen(first, (wider, { samples }) => refineHard(wider, { samples, leastCost: 0 }, work, ROUGH));
}

export function widened(first: HardSolution, work: Work): HardSolution {
  if (!first.request.b1Range) return widen(first, (wider, nearby) => solveHardPulses(wider, work, nearby));
  const rough = roughlyWidened(first, work);
  if (rough === first) return first;
  const polished = refineHard(rough.request, rough, work, { tolerance: 3e-4 });
  return polished.excess <= MET ? polished : rough;
}
