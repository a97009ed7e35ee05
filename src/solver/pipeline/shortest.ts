// The least duration within the limits on peak, gradient and energy.
import { energyOf, peakOf } from '../complex.ts';
import { InputError } from '../errors.ts';
import type { HardSolution } from '../hard-pulses/solution.ts';
import type { Pulse } from '../pulse.ts';
import { durationOnRaster, peakLimitOf, sliceGradientMtPerM } from '../request/geometry.ts';
import { MAX_WAVEFORM_POINTS, type DesignRequest } from '../request/schema.ts';
import { hzPerUt } from '../units.ts';
import { isMet, overload } from './advice.ts';

/** The search ends when the duration is known to this ratio, or to the raster. */
const PRECISION = 1.005;
const MAX_TRIES = 14;

/** Designs at one duration. It throws an InputError where the raster or the samples rule that duration out. */
export type Attempt = (durationMs: number) => Pulse;

/** The duration below which the slice needs more than the gradient limit. */
function gradientBoundMs(request: DesignRequest): number {
  return request.profile
    ? 0
    : (request.durationMs * sliceGradientMtPerM(request)) / (request.gradientLimitMtPerM ?? Infinity);
}

/** Where the solution's own peak and energy would just fit. Both fall as 1/duration. */
export function fittingDurationMs(request: DesignRequest, { samples }: HardSolution): number {
  const energyUt2Ms =
    (energyOf(samples) * request.samples) / (2e-3 * Math.PI * hzPerUt(request.nucleus)) ** 2 / request.durationMs;
  const peakStretch = peakOf(samples) / (peakLimitOf(request, request.samples) ?? Infinity);
  return request.durationMs * Math.max(0.8 * peakStretch, energyUt2Ms / (request.energyLimitUt2Ms ?? Infinity));
}

/**
 * Bisection, guided by the rule that a slice's peak and energy both fall as 1/duration. `guessMs` should be
 * a little too short, so that the first try finds the lowest peak. Without a success, it returns the longest failure.
 */
export function findShortest(request: DesignRequest, guessMs: number, attempt: Attempt): Pulse {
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
      if (isMet(pulse)) best = pulse;
      else [closest, tooShortMs, stretch] = [pulse, durationMs, Math.max(...Object.values(overload(pulse)))];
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
