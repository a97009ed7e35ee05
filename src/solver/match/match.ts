// Designs a pulse with another's profile and flip, and says what that saves.
import { measureWaveform } from '../analysis/figures/figures.ts';
import { design } from '../design.ts';
import { InputError } from '../model/errors.ts';
import { pulseId } from '../model/pulse-id.ts';
import type { ProgressListener, Pulse } from '../model/pulse.ts';
import { resolveRequest } from '../model/request/resolve.ts';
import type { RequestInput } from '../model/request/schema.ts';
import { isSelective } from '../model/request/shape.ts';
import { significant } from '../model/units.ts';
import { equalRequest, measureLike, type Preview } from './equalise.ts';
import { hasProfileOf, verdictOn, type Verdict } from './verdict.ts';

export type MatchGoal = 'energy' | 'peak';

export interface MatchResult extends Verdict {
  pulse: Pulse;
  /** Fractions of the original's; negative where the match needs more. */
  energySaved: number;
  peakSaved: number;
}

/** Beyond this many hard pulses a search for the lowest peak takes minutes, and a quadratic phase stands in. */
const MOST_SEARCHED_SAMPLES = 128;
const TIME_LIMIT_S = 120;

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
  const { samples } = resolveRequest(equal).request;
  if (scatters && samples > MOST_SEARCHED_SAMPLES) yield { ...equal, phase: 'quadratic' };
  else if (goal === 'peak' && mayScatter) yield { ...equal, phase: 'free' };
  else if (goal === 'peak') {
    // A limit that cannot be met comes back with the lowest peak that can.
    const lowestUt = preview({ ...equal, peakLimitUt: 0.6 * preview(equal).report.peakUt }).report.peakUt;
    yield* [1.02, 1.05, 1.09].map((spare) => ({ ...equal, peakLimitUt: significant(spare * lowestUt, 3, 'up') }));
  } else if (hasScatteredPhase) {
    yield { ...equal, phase: 'free', peakLimitUt: significant(original.report.peakUt, 4, 'up') };
  }
  yield equal;
}

/** The match is played as the original is: on its carrier, and without a gradient if that has none. */
function playedLike(original: Pulse, pulse: Pulse): Pulse {
  const { carrierHz, carrierPhaseDeg } = original.waveform ?? {};
  const unselective = isSelective(original.request)
    ? undefined
    : ({ gradientShape: 'none', widthTolerance: undefined } as const);
  if (!pulse.waveform || !(carrierHz ?? carrierPhaseDeg ?? unselective)) return pulse;
  const [request, asked] = [{ ...pulse.request, ...unselective }, pulse.asked && { ...pulse.asked, ...unselective }];
  const waveform = { ...pulse.waveform, ...(carrierHz && { carrierHz }), ...(carrierPhaseDeg && { carrierPhaseDeg }) };
  // The proof of least energy was for a held width, which the request no longer states.
  const unproven =
    unselective && pulse.report.status === 'optimal' && ({ status: 'met', optimalityGap: null } as const);
  const report = { ...pulse.report, ...measureWaveform(request, waveform), ...unproven };
  return { ...pulse, id: pulseId({ request, waveform }), asked, request, waveform, report };
}

export function matchPulse(
  original: Pulse,
  { goal = 'energy', timeLimitS = TIME_LIMIT_S }: { goal?: MatchGoal; timeLimitS?: number } = {},
  onProgress?: ProgressListener,
): MatchResult {
  // A ragged profile can keep the solver busy for very long. The clock may stop a match, but never changes one.
  const deadline = Date.now() + 1000 * timeLimitS;
  const during = (stage: string): { onProgress: ProgressListener } => ({
    onProgress() {
      if (Date.now() < deadline) return onProgress?.({ stage });
      throw new InputError(
        `No match was found within ${timeLimitS} s. Check the import's duration and amplitude, or design a pulse from the bands that you need.`,
      );
    },
  });
  const preview = (request: RequestInput): Pulse =>
    design(request, { preview: true, ...during('Matching the flip and the width') });
  const measure = measureLike(original);
  const equal = equalRequest(original, measure, preview);
  let pulse = original;
  for (const request of finalRequests(original, equal, goal, preview)) {
    pulse = playedLike(original, design(request, during('Designing the match')));
    if (hasProfileOf(original, pulse, measure)) break;
  }
  return {
    pulse,
    energySaved: 1 - pulse.report.energyUt2Ms / original.report.energyUt2Ms,
    peakSaved: 1 - pulse.report.peakUt / original.report.peakUt,
    ...verdictOn(original, pulse, measure),
  };
}
