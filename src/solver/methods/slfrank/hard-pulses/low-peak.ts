import { peakOf, type ComplexArray } from '../../../numerics/complex.ts';
import type { Work } from '../../method.ts';
import { isMagnitudeOnly } from '../../../model/limits/symmetry.ts';
import { MET } from '../refinement/meet.ts';
import { peakLimitOf } from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { choosesBandPhases } from './band-retuning.ts';
import { refineHard } from './refine.ts';
import type { HardSolution } from './solution.ts';

/** Refinement holds a limit only to its tolerance, so it aims this far under a hardware limit. */
export const HEADROOM = 0.999;

/** Fractions of a start's peak that a waveform aims for. With no phase to hold, there is more room. */
const TRIM = 0.97;
const BEAT_TRIM = 0.988;
const UNPHASED_BEAT_TRIM = 0.85;

export function seeksLowPeak({ phase, refocusedBy }: DesignRequest): boolean {
  return (phase === 'free' || phase === 'quadratic') && !refocusedBy;
}

/** What to hold the peak under, in radians for each of `count` samples: 0 for the lowest peak, nothing for no limit. */
export function peakAimOf(request: DesignRequest, count: number): number | undefined {
  // VERSE meets the limit by slowing down, after the design.
  const limit = request.verse ? undefined : peakLimitOf(request, count);
  return limit === undefined ? (seeksLowPeak(request) ? 0 : undefined) : HEADROOM * limit;
}

/** A bound leaves the peak limit out, so it is loose for a pulse that leans on that limit. */
export function isOnPeakLimit({ request, samples }: HardSolution): boolean {
  return peakOf(samples) > HEADROOM * (peakAimOf(request, request.samples) ?? Infinity);
}

/** What to hold the waveform's peak under, given the hard pulses and the waveform's start. */
export function waveformPeakAim(request: DesignRequest, hard: ComplexArray, start: ComplexArray): number | undefined {
  const aim = peakAimOf(request, start.re.length);
  // Hard pulses that could not get under the limit show about how far a waveform can.
  if (aim !== undefined) return Math.max(aim, (TRIM * peakOf(hard) * hard.re.length) / start.re.length);
  // Several bands peak in narrow beats, whose tops cost almost nothing to trim.
  if (!choosesBandPhases(request)) return undefined;
  return (isMagnitudeOnly(request) ? UNPHASED_BEAT_TRIM : BEAT_TRIM) * peakOf(start);
}

/** The least energy under the request's peak limit, or else the lowest peak within reach of this solution. */
export function withPeakAim(solution: HardSolution, work: Work): HardSolution {
  const { request, samples, excess } = solution;
  const peakLimit = peakAimOf(request, request.samples);
  if (peakLimit === undefined || excess > MET || peakOf(samples) <= peakLimit) return solution;
  const lowered = refineHard(request, solution, work, { peakLimit, tolerance: 3e-4 });
  return lowered.excess <= MET ? lowered : solution;
}

/** Orders solutions: met first, then the narrower transition, then the less peak above the aim, then the less energy. */
export function compareSolutions(first: HardSolution, second: HardSolution): number {
  const keysOf = ({ request, samples, excess, cost }: HardSolution): number[] => [
    Math.max(excess, MET),
    request.transitionFraction,
    Math.max(peakOf(samples) * HEADROOM, Math.min(peakAimOf(request, request.samples) ?? Infinity, Math.PI)),
    cost,
  ];
  const [p, q] = [keysOf(first), keysOf(second)];
  return p.map((key, k) => key - q[k]).find((difference) => difference !== 0) ?? 0;
}
