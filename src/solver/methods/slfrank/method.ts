// The slfrank method: optimal hard pulses, then the waveform that keeps their limits.
import type { ComplexArray } from '../../numerics/complex.ts';
import { withRetunedBands } from './hard-pulses/band-retuning.ts';
import { peakAimOf, waveformPeakAim, withPeakAim } from './hard-pulses/low-peak.ts';
import { isProvenInfeasible, withPowerBound, withRelaxationBound } from './hard-pulses/proof.ts';
import { withMinimumPhaseAlpha } from './hard-pulses/refine.ts';
import { gapOf, type HardSolution } from './hard-pulses/solution.ts';
import { solveHardPulses } from './hard-pulses/solve.ts';
import { widened, widestTransition } from './hard-pulses/widen.ts';
import { MET } from './refinement/meet.ts';
import { waveformPoints } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { atFullSize, bestOf, runSearchTask, tasksOf } from './search/tasks.ts';
import type { SearchResult } from './search/result.ts';
import { fittingDurationMs } from './hard-pulses/fitting-duration.ts';
import { solveFrom } from './hard-pulses/warm-start.ts';
import { wideningNote } from '../../analysis/notes.ts';
import type { Problem } from '../../model/problem.ts';
import { centred, placeBands } from '../place-bands.ts';
import { significant } from '../../model/units.ts';
import { fitWaveform } from './waveform/fit.ts';
import { resample } from '../../numerics/resample.ts';
import type { Draft } from '../../analysis/verdict.ts';
import { hardPulsesOf, waveformOf } from '../../analysis/figures/stored.ts';
import type { Method, Work } from '../method.ts';

/** How much wider each further try is, when hard pulses meet the limits but no waveform does. */
const WIDER = [1.015, 1.02, 1.05, 1.15];

/** The best profile within the limits, before any peak limit that a search has not already met. */
function solveProfile(request: DesignRequest, mayWiden: boolean, work: Work): HardSolution {
  const tasks = tasksOf(request, mayWiden);
  if (tasks.length === 0) {
    const first = solveHardPulses(centred(request), work);
    return withRetunedBands(withMinimumPhaseAlpha(mayWiden ? widened(first, work) : first, work), work);
  }
  const run = (task: (typeof tasks)[number]): SearchResult =>
    runSearchTask(task, ({ stage }) => work.onProgress?.({ stage, fraction: task.index / tasks.length }));
  const given = work.searchResults;
  const { solution, convergence } = bestOf(given?.length === tasks.length ? given : tasks.map(run));
  work.convergence.push(...convergence);
  return atFullSize(solution, tasks[0], work);
}

/** Moves a centred pulse to the request's offset. */
function shifted(samples: ComplexArray, request: DesignRequest, isodelayFraction: number, held: boolean): ComplexArray {
  return request.offsetHz === 0
    ? samples
    : placeBands(samples, { ...request, bands: undefined }, isodelayFraction, held);
}

/** The hard pulses, and a way to add the waveform. */
function stagesOf(
  given: DesignRequest,
  profile: HardSolution,
  mayWiden: boolean,
  work: Work,
  tries = 0,
): [Draft, () => Draft] {
  const { transitionFraction: solvedTransition, bands } = profile.request;
  const request = { ...given, transitionFraction: solvedTransition, ...(bands && { bands }) };
  const isAimed =
    peakAimOf(profile.request, request.samples) === peakAimOf(request, request.samples) &&
    tasksOf(request, mayWiden).length > 0 &&
    tries === 0;
  const retargeted = { ...profile, request: centred(request) };
  const solution = withPowerBound(isAimed ? retargeted : withPeakAim(retargeted, work), work);
  const met = solution.excess <= MET;
  const { samples } = solution;
  const isodelay = request.offsetHz === 0 ? 0 : hardPulsesOf(solution.request, samples).isodelayMs / request.durationMs;
  const draft: Draft = {
    request,
    hardPulses: hardPulsesOf(request, shifted(samples, request, isodelay, false)),
    optimalityGap: gapOf(solution),
    rankError: 0,
    provenInfeasible: !met && isProvenInfeasible(solution, work),
    notes: [],
  };

  const addWaveform = (): Draft => {
    const points = waveformPoints(request);
    const start = shifted(resample(samples, points), request, isodelay, true);
    if (!met) return { ...draft, waveform: waveformOf(request, start) };
    const peakLimit = waveformPeakAim(request, samples, start);
    const fitted = fitWaveform(request, start, new Float64Array(points).fill((2 * Math.PI) / points), peakLimit, work);
    const transitionFraction = significant(WIDER[tries] * request.transitionFraction, 4);
    if (fitted.met || !mayWiden || request.profile || !(transitionFraction <= widestTransition(request))) {
      const optimalityGap = gapOf(withRelaxationBound(solution, work));
      return { ...draft, optimalityGap, waveform: waveformOf(request, fitted.samples) };
    }
    const wider = solveHardPulses({ ...solution.request, transitionFraction }, work, solution);
    return stagesOf(request, withMinimumPhaseAlpha(wider, work), mayWiden, work, tries + 1)[1]();
  };
  return [draft, addWaveform];
}

const mayWiden = ({ asked }: Problem): boolean => asked.transitionFraction === undefined;

function draftFrom(problem: Problem, profile: HardSolution, work: Work): Draft {
  const { request, notes } = problem;
  const noted = (draft: Draft): Draft => ({
    ...draft,
    partner: work.partner,
    notes: [...notes, ...wideningNote(request.transitionFraction, draft.request.transitionFraction)],
  });
  const [hard, addWaveform] = stagesOf(request, profile, mayWiden(problem), work);
  if (work.preview) return noted(hard);
  work.onDraft?.(noted(hard));
  return noted(addWaveform());
}

export const slfrank: Method = {
  holdsLimits: true,
  draft(problem, work) {
    const { request } = problem;
    const warm = work.preview && work.warmStart && solveFrom(request, work.warmStart, work);
    return draftFrom(problem, warm || solveProfile(request, mayWiden(problem), work), work);
  },
  stretchable(problem, work) {
    const { request } = problem;
    // A slice's shape does not depend on its duration. A table's does, and so does a band's at an offset.
    if (request.profile || request.offsetHz !== 0) return undefined;
    const profile = solveProfile(request, mayWiden(problem), work);
    return {
      met: profile.excess <= MET,
      guessMs: fittingDurationMs(request, profile),
      draft: (stretched, stretchedWork) => draftFrom(stretched, profile, stretchedWork),
    };
  },
};
