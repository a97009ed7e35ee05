// The slfrank method: optimal hard pulses, then the waveform that keeps their limits.
import type { ComplexArray } from '../complex.ts';
import { withRetunedBands } from '../hard-pulses/band-retuning.ts';
import { peakAimOf, waveformPeakAim, withPeakAim } from '../hard-pulses/low-peak.ts';
import { isProvenInfeasible, withPowerBound, withRelaxationBound } from '../hard-pulses/proof.ts';
import { withMinimumPhaseAlpha } from '../hard-pulses/refine.ts';
import { gapOf, type HardSolution } from '../hard-pulses/solution.ts';
import { solveHardPulses } from '../hard-pulses/solve.ts';
import { widen, widestTransition } from '../hard-pulses/widen.ts';
import { MET } from '../refinement/meet.ts';
import { waveformPoints } from '../request/geometry.ts';
import type { DesignRequest } from '../request/schema.ts';
import { bestOf, runSearchTask, tasksOf, type SearchResult } from '../search/tasks.ts';
import { centred, placeBands } from '../start/place-bands.ts';
import { significant } from '../units.ts';
import { fitWaveform } from '../waveform/fit.ts';
import { resample } from '../waveform/resample.ts';
import type { Draft } from './draft.ts';
import { hardPulsesOf, waveformOf } from '../measure/stored.ts';
import type { Work } from '../work.ts';

/** How much wider each further try is, when hard pulses meet the limits but no waveform does. */
const WIDER = [1.015, 1.02, 1.05, 1.15];

/** The best profile within the limits, before any peak limit that a search has not already met. */
export function solveProfile(
  request: DesignRequest,
  mayWiden: boolean,
  work: Work,
  given?: SearchResult[],
): HardSolution {
  const tasks = tasksOf(request, mayWiden);
  if (tasks.length === 0) {
    const first = solveHardPulses(centred(request), work);
    const widened = mayWiden ? widen(first, (wider, nearby) => solveHardPulses(wider, work, nearby)) : first;
    return withRetunedBands(withMinimumPhaseAlpha(widened, work), work);
  }
  const run = (task: (typeof tasks)[number]): SearchResult =>
    runSearchTask(task, ({ stage }) => work.onProgress?.({ stage, fraction: task.index / tasks.length }));
  const { solution, convergence } = bestOf(given?.length === tasks.length ? given : tasks.map(run));
  work.convergence.push(...convergence);
  return solution;
}

/** Moves a centred pulse to the request's offset. */
function shifted(samples: ComplexArray, request: DesignRequest, isodelayFraction: number, held: boolean): ComplexArray {
  return request.offsetHz === 0
    ? samples
    : placeBands(samples, { ...request, bands: undefined }, isodelayFraction, held);
}

/** The hard pulses, and a way to add the waveform. */
export function draftSlfrank(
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
    return draftSlfrank(request, withMinimumPhaseAlpha(wider, work), mayWiden, work, tries + 1)[1]();
  };
  return [draft, addWaveform];
}
