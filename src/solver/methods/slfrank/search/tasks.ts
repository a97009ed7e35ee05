// A search as independent tasks, which a pool can run on all cores. The tasks depend on the request alone.
import { compareSolutions, peakAimOf, withPeakAim } from '../hard-pulses/low-peak.ts';
import { refineHard } from '../hard-pulses/refine.ts';
import type { HardSolution } from '../hard-pulses/solution.ts';
import { solveHardPulses } from '../hard-pulses/solve.ts';
import { roughlyWidened, widened } from '../hard-pulses/widen.ts';
import type { Work } from '../../method.ts';
import type { ProgressListener } from '../../../model/pulse.ts';
import { MET } from '../refinement/meet.ts';
import { isMultiband } from '../../../model/request/geometry.ts';
import { resolveRequest } from '../../../model/request/resolve.ts';
import type { DesignRequest, RequestInput } from '../../../model/request/schema.ts';
import { withBandPhases } from '../../../model/request/band-phases.ts';
import { coarseSliceOf, startFromSlice } from '../hard-pulses/coarse.ts';
import { centred } from '../../place-bands.ts';
import type { SearchResult } from './result.ts';
import { startsOf, taskCountOf } from './starts.ts';

export interface SearchTask {
  request: DesignRequest;
  mayWiden: boolean;
  index: number;
}

export function tasksOf(request: DesignRequest, mayWiden: boolean): SearchTask[] {
  const count = request.method === 'slfrank' ? taskCountOf(request) : 0;
  // The shortest pulse is found from the lowest peak, whatever the limit.
  const searched = { ...request, peakLimitUt: request.shortest ? undefined : request.peakLimitUt };
  return Array.from({ length: count }, (_, index) => ({ request: searched, mayWiden, index }));
}

/** The tasks whose results `design` can take; none for most requests. */
export function planSearch(input: RequestInput): SearchTask[] {
  const { request } = resolveRequest(input);
  if (request.refocusedBy) return planSearch(request.refocusedBy);
  // Choosing band phases is slow, so a request without a search is spared it.
  return tasksOf(request, input.transitionFraction == null).map((task) => ({
    ...task,
    request: withBandPhases(task.request),
  }));
}

function widenedIfFree(first: HardSolution, { mayWiden }: SearchTask, work: Work): HardSolution {
  return mayWiden ? widened(first, work) : first;
}

/** Searches on one coarse slice. Only the best goes on to `atFullSize`. */
export function runSearchTask(task: SearchTask, onProgress?: ProgressListener): SearchResult {
  const multiband = isMultiband(task.request);
  const request = coarseSliceOf(centred(task.request));
  const searching: ProgressListener = () => onProgress?.({ stage: 'Searching' });
  const work: Work = { convergence: [], onProgress: searching };

  // Every phase allows the same magnitudes, so the minimum-phase optimum settles the transition and bounds the energy.
  const base = widenedIfFree(solveHardPulses({ ...request, b1Range: undefined }, work), task, work);
  const target = { ...request, transitionFraction: base.request.transitionFraction };
  const starts = base.excess > MET ? [base.samples] : startsOf(target, task.index, base.samples, searching);
  const results = starts.slice(0, multiband ? 1 : undefined).map((samples): SearchResult => {
    work.convergence = [];
    const peakLimit = request.b1Range || multiband || base.excess > MET ? undefined : peakAimOf(target, target.samples);
    const refined = refineHard(target, { samples, leastCost: base.leastCost }, work, { peakLimit, tolerance: 3e-4 });
    const met = peakLimit === undefined ? widenedIfFree(refined, task, work) : refined;
    return {
      solution: peakLimit === undefined && !multiband ? withPeakAim(met, work) : met,
      convergence: work.convergence,
    };
  });
  return bestOf(results);
}

/** The search's best slice, at all the request's bands and samples. */
export function atFullSize(slice: HardSolution, task: SearchTask, work: Work): HardSolution {
  const request = { ...centred(task.request), transitionFraction: slice.request.transitionFraction };
  const multiband = isMultiband(request);
  if (!multiband && request.samples === slice.request.samples) return slice;
  const start = { samples: startFromSlice(request, slice.samples), leastCost: 0 };
  if (request.b1Range && !multiband) {
    // A step at full size is slow, so about the slice's own energy is good enough.
    const goodEnough = (1.02 * slice.cost * slice.request.samples) / request.samples;
    const met = refineHard(request, start, work, { tolerance: 3e-3, goodEnough });
    return withPeakAim(task.mayWiden ? roughlyWidened(met, work) : met, work);
  }
  const peakLimit = multiband || slice.excess > MET ? undefined : peakAimOf(request, request.samples);
  const refined = refineHard(request, start, work, { peakLimit, tolerance: 3e-4 });
  if (peakLimit !== undefined && refined.excess <= MET) return refined;
  return withPeakAim(widenedIfFree(refined, task, work), work);
}

export function bestOf(results: SearchResult[]): SearchResult {
  return results.reduce((best, result) => (compareSolutions(result.solution, best.solution) < 0 ? result : best));
}
