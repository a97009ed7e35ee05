// Designs a pulse with another's profile and flip, and says what that saves.
import { design } from '../design.ts';
import { InputError } from '../errors.ts';
import type { ProgressListener, Pulse } from '../pulse.ts';
import { resolveRequest } from '../request/resolve.ts';
import type { RequestInput } from '../request/schema.ts';
import { significant } from '../units.ts';
import { equalRequest, measureLike, type Preview } from './equalise.ts';
import { matchRequest } from './match-request.ts';
import { hasProfileOf, verdictOn, type Verdict } from './match-verdict.ts';

export type MatchGoal = 'energy' | 'peak';

export interface MatchResult extends Verdict {
  pulse: Pulse;
  /** Fractions of the original's; negative where the match needs more. */
  energySaved: number;
  peakSaved: number;
}

/** A match takes a dozen designs, and a search for the lowest peak as many more. Beyond these they take minutes. */
const MOST_SAMPLES = { matched: 1024, quadratic: 256, searched: 128 };

const samplesOf = (request: RequestInput): number => resolveRequest(request).request.samples;

function checkSize(original: Pulse): void {
  const samples = samplesOf(matchRequest(original, { flipDeg: 0, widening: 0 }));
  if (samples <= MOST_SAMPLES.matched) return;
  const problem = `This profile needs ${samples} hard pulses, and a match takes up to ${MOST_SAMPLES.matched}`;
  throw new InputError(`${problem}. Design a pulse from its bandwidth, flip and ripples instead.`);
}

/** Requests to try in turn, the most ambitious first. */
function* finalRequests(
  original: Pulse,
  equal: RequestInput,
  goal: MatchGoal,
  preview: Preview,
): Generator<RequestInput> {
  const { type, phase } = original.request;
  const hasScatteredPhase = phase === 'free' || phase === 'quadratic';
  const mayScatter = hasScatteredPhase || type === 'saturation' || type === 'inversion';
  const scatters = goal === 'peak' ? mayScatter : hasScatteredPhase;
  const samples = samplesOf(equal);
  if (scatters && samples > MOST_SAMPLES.searched) {
    if (samples <= MOST_SAMPLES.quadratic) yield { ...equal, phase: 'quadratic' };
  } else if (goal === 'peak' && mayScatter) yield { ...equal, phase: 'free' };
  else if (goal === 'peak') {
    // A limit that cannot be met comes back with the lowest peak that can.
    const lowestUt = preview({ ...equal, peakLimitUt: 0.6 * preview(equal).report.peakUt }).report.peakUt;
    yield* [1.02, 1.05, 1.09].map((spare) => ({ ...equal, peakLimitUt: significant(spare * lowestUt, 3, 'up') }));
  } else if (hasScatteredPhase) {
    yield { ...equal, phase: 'free', peakLimitUt: significant(original.report.peakUt, 4, 'up') };
  }
  yield equal;
}

export function matchPulse(
  original: Pulse,
  { goal = 'energy' }: { goal?: MatchGoal } = {},
  onProgress?: ProgressListener,
): MatchResult {
  checkSize(original);
  const during = (stage: string): { onProgress: ProgressListener } => ({ onProgress: () => onProgress?.({ stage }) });
  const preview = (request: RequestInput): Pulse =>
    design(request, { preview: true, ...during('Matching the flip and the width') });
  const measure = measureLike(original);
  const equal = equalRequest(original, measure, preview);
  let pulse = original;
  for (const request of finalRequests(original, equal, goal, preview)) {
    pulse = design(request, during('Designing the match'));
    if (hasProfileOf(original, pulse, measure)) break;
  }
  return {
    pulse,
    energySaved: 1 - pulse.report.energyUt2Ms / original.report.energyUt2Ms,
    peakSaved: 1 - pulse.report.peakUt / original.report.peakUt,
    ...verdictOn(original, pulse, measure),
  };
}
