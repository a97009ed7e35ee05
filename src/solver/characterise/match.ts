// Designs a pulse with another's profile and flip, and says what that saves.
import { design } from '../design.ts';
import type { ProgressListener, Pulse } from '../pulse.ts';
import type { RequestInput } from '../request/schema.ts';
import { significant } from '../units.ts';
import { equalRequest, measureLike, shortfallOf, type Measure, type Preview } from './equalise.ts';

export type MatchGoal = 'energy' | 'peak';

export interface MatchResult {
  pulse: Pulse;
  /** Fractions of the original's; negative where the match needs more. */
  energySaved: number;
  peakSaved: number;
  /** Whether the match meets its limits with no less flip and no thinner a slice than the original. */
  likeForLike: boolean;
  notes: string[];
}

/** How far short of the original's mean flip and width a match may fall, as a fraction. */
const CLOSE_ENOUGH = 0.005;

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
  if (goal === 'peak' && mayScatter) yield { ...equal, phase: 'free' };
  else if (goal === 'peak') {
    // A limit that cannot be met comes back with the lowest peak that can.
    const lowestUt = preview({ ...equal, peakLimitUt: 0.6 * preview(equal).report.peakUt }).report.peakUt;
    yield* [1.02, 1.06].map((spare) => ({ ...equal, peakLimitUt: significant(spare * lowestUt, 3, 'up') }));
  } else if (hasScatteredPhase) {
    yield { ...equal, phase: 'free', peakLimitUt: significant(original.report.peakUt, 4, 'up') };
  }
  yield equal;
}

function notesOn(original: Pulse, match: Pulse, measure: Measure): { likeForLike: boolean; notes: string[] } {
  const [wanted, found] = [original, match].map(measure);
  const likeForLike = match.report.limitsMet && shortfallOf(found, wanted) <= CLOSE_ENOUGH;
  const width = significant((100 * found.widthHz) / wanted.widthHz, 4);
  const notes = [
    `Mean flip over the pass band: ${found.flipDeg.toFixed(1)}°, against the original's ${wanted.flipDeg.toFixed(1)}°. Width at half height: ${width} % of the original's.`,
    !likeForLike &&
      'No pulse was found that equals the original in every respect, so part of any saving comes from the difference.',
    match.report.energyUt2Ms > 0.99 * original.report.energyUt2Ms &&
      'There is no energy to save here: profile and flip set the least that a pulse needs, and a least-energy design pays for sharper edges. Less flip, a thinner slice or looser ripples would save some.',
    original.waveform?.gradientMtPerM &&
      'The match lasts as long as the RF is on, under a constant gradient of the same area.',
    original.request.phase === 'quadratic' &&
      'The match is for the nominal B1 only. If the original is adiabatic, give the match a B1 range before comparing.',
  ];
  return { likeForLike, notes: notes.filter((note) => typeof note === 'string') };
}

export function matchPulse(
  original: Pulse,
  { goal = 'energy' }: { goal?: MatchGoal } = {},
  onProgress?: ProgressListener,
): MatchResult {
  const during = (stage: string): { onProgress: ProgressListener } => ({ onProgress: () => onProgress?.({ stage }) });
  const preview = (request: RequestInput): Pulse =>
    design(request, { preview: true, ...during('Matching the flip and the width') });
  const measure = measureLike(original);
  const equal = equalRequest(original, measure, preview);
  let pulse = original;
  for (const request of finalRequests(original, equal, goal, preview)) {
    pulse = design(request, during('Designing the match'));
    if (pulse.report.limitsMet) break;
  }
  return {
    pulse,
    energySaved: 1 - pulse.report.energyUt2Ms / original.report.energyUt2Ms,
    peakSaved: 1 - pulse.report.peakUt / original.report.peakUt,
    ...notesOn(original, pulse, measure),
  };
}
