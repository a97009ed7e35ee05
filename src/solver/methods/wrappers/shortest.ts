// The least duration within the limits on peak, gradient and energy.
import { overload } from '../../analysis/overload.ts';
import { isMet, verdictOn, type Draft } from '../../analysis/verdict.ts';
import { InputError } from '../../model/errors.ts';
import { problemOf, type Problem } from '../../model/problem.ts';
import type { Pulse } from '../../model/pulse.ts';
import { durationOnRaster, sliceGradientMtPerM } from '../../model/request/geometry.ts';
import { MAX_WAVEFORM_POINTS, type DesignRequest } from '../../model/request/schema.ts';
import { isSelective } from '../../model/request/shape.ts';
import { strongestConstantMtPerM } from '../../model/request/workable.ts';
import type { Method, Work } from '../method.ts';

/** The search ends when the duration is known to this ratio, or to the raster. */
const PRECISION = 1.005;
const MAX_TRIES = 14;

/** Designs at one duration. It throws an InputError where the raster or the samples rule that duration out. */
type Attempt = (durationMs: number) => Pulse;

/** Whether a pulse is long enough. */
type Enough = (pulse: Pulse) => boolean;

const worstOverload = (pulse: Pulse): number => Math.max(...Object.values(overload(pulse)));

/** For a shape whose ripples no duration mends. */
export const fitsHardware: Enough = (pulse) => worstOverload(pulse) <= 1;

/** The duration below which the slice needs more than the gradient or stimulation limit. */
function gradientBoundMs(request: DesignRequest): number {
  return request.profile || !isSelective(request)
    ? 0
    : (request.durationMs * sliceGradientMtPerM(request)) / strongestConstantMtPerM(request);
}

/**
 * Bisection, guided by the rule that a slice's peak and energy both fall as 1/duration. `guessMs` should be
 * a little too short, so that the first try finds the lowest peak. Without a success, it returns the longest failure.
 */
function findShortest(request: DesignRequest, guessMs: number, attempt: Attempt, isEnough: Enough): Pulse {
  const longestMs = Math.min(1000, (MAX_WAVEFORM_POINTS * request.rasterUs) / 1000);
  const floorMs = durationOnRaster(request, Math.max(gradientBoundMs(request), 0.02));
  let tooShortMs = 0;
  let best: Pulse | undefined;
  let closest: Pulse | InputError | undefined;
  let nextMs = guessMs;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const durationMs = Math.min(Math.max(durationOnRaster(request, nextMs), floorMs), longestMs);
    if (durationMs <= tooShortMs || durationMs >= (best?.request.durationMs ?? Infinity)) break;
    let stretch = 0;
    try {
      const pulse = attempt(durationMs);
      if (isEnough(pulse)) best = pulse;
      else [closest, tooShortMs, stretch] = [pulse, durationMs, worstOverload(pulse)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      [closest, tooShortMs] = [closest ?? error, durationMs];
    }
    const bestMs = best?.request.durationMs ?? Infinity;
    if (bestMs <= PRECISION * tooShortMs) break;
    const stretchedMs = stretch > 1 ? 1.002 * stretch * durationMs : Infinity;
    if (!best) nextMs = stretch > 1 ? stretchedMs : 1.6 * durationMs;
    else if (tooShortMs === 0) nextMs = 0.7 * bestMs;
    // A stretched try that works is usually the answer, which one try just below it confirms.
    else
      nextMs =
        bestMs === durationMs && tries <= 2 && !request.profile ? bestMs / PRECISION : Math.sqrt(tooShortMs * bestMs);
  }
  const result = best ?? closest;
  if (!result || result instanceof InputError)
    throw result ?? new InputError('No duration fits these limits. Raise one of them.');
  return result;
}

function draftShortest(method: Method, isEnough: Enough, problem: Problem, work: Work): Draft {
  const asked = { ...problem.asked, shortest: undefined };
  const shape = method.stretchable?.(problem, work);
  const { draft } = shape ?? method;
  if (shape?.met === false) return draft(problemOf({ ...asked, gradientLimitMtPerM: undefined }), work);

  const onProgress = (): void => work.onProgress?.({ stage: 'Finding the shortest duration' });
  const drafts = new Map<Pulse, Draft>();
  const attempt: Attempt = (durationMs) => {
    const own: Work = { preview: work.preview, onProgress, convergence: [] };
    const tried = draft(problemOf({ ...asked, durationMs }), own);
    const judged = verdictOn(tried, asked, own.convergence);
    drafts.set(judged, tried);
    return judged;
  };
  const pulse = findShortest(problem.request, shape?.guessMs ?? problem.request.durationMs, attempt, isEnough);
  const steps = [...work.convergence.splice(0), ...pulse.report.convergence];
  work.convergence.push(...steps.map((step, k) => ({ ...step, iteration: k + 1 })));
  const best = drafts.get(pulse) as Draft;
  const note = `${pulse.request.durationMs} ms is the shortest duration found within the limits.`;
  return isEnough(pulse) ? { ...best, notes: [note, ...best.notes] } : best;
}

export function shortest(method: Method, isEnough: Enough = isMet): Method {
  return {
    ...method,
    draft: (problem, work) =>
      problem.asked.shortest ? draftShortest(method, isEnough, problem, work) : method.draft(problem, work),
  };
}
