// Whether a match does the original's job, and what to know before trusting its saving.
import { likenessOf } from '../analysis/likeness.ts';
import type { Pulse } from '../model/pulse.ts';
import { significant } from '../model/units.ts';
import { shortfallOf, type Measure } from './equalise.ts';
import { foldsAtRightAngle } from './request.ts';

export interface Verdict {
  /** Whether it meets its limits with the original's flip and width and, for an excitation, its isodelay. */
  likeForLike: boolean;
  notes: string[];
}

/** How far short of the original's mean flip and width a match may fall, as a fraction. */
const CLOSE_ENOUGH = 0.005;
/** How far an excitation's isodelay may differ, as a fraction of the duration. */
const SAME_ISODELAY = 0.05;

/** A self-refocusing pulse pays for its short isodelay in energy, which a match without one would seem to save. */
function isodelayNote({ request, report }: Pulse, match: Pulse): string | false {
  const [wanted, found] = [report.isodelayMs, match.report.isodelayMs];
  return (
    request.type === 'excitation' &&
    Math.abs(found - wanted) > SAME_ISODELAY * report.durationMs &&
    `The match needs different rephasing: its isodelay is ${found.toFixed(2)} ms, against the original's ${wanted.toFixed(2)} ms. Part of any saving comes from that: a pulse that refocuses itself costs far more energy.`
  );
}

export function hasProfileOf(original: Pulse, match: Pulse, measure: Measure): boolean {
  return match.report.limitsMet && shortfallOf(measure(match), measure(original)) <= CLOSE_ENOUGH;
}

export function verdictOn(original: Pulse, match: Pulse, measure: Measure): Verdict {
  const { type, phase } = original.request;
  const [wanted, found] = [original, match].map(measure);
  const hasProfile = hasProfileOf(original, match, measure);
  const otherIsodelay = isodelayNote(original, match);
  const likeness = likenessOf(match, original);
  const isFlattered = match.report.energyUt2Ms < original.report.energyUt2Ms && !likeness.likeForLike;
  const isAdiabatic =
    original.description?.adiabatic && original.report.peakUt >= (original.report.thresholdUt ?? Infinity);
  const width = significant((100 * found.widthHz) / wanted.widthHz, 4);
  const notes = [
    `Mean flip over the pass band${foldsAtRightAngle(original) ? ', as its signal counts it' : ''}: ${found.flipDeg.toFixed(1)}°, against the original's ${wanted.flipDeg.toFixed(1)}°. Width at half height: ${width} % of the original's.`,
    !hasProfile &&
      'No pulse was found that equals the original in every respect, so part of any saving comes from the difference.',
    otherIsodelay,
    foldsAtRightAngle(original) &&
      'The original tips past 90°, where Mxy falls again: 95° gives the signal of 85°. So the match gives the same signal from a lower flip.',
    ...likeness.differences.filter(({ aspect }) => aspect !== 'isodelay').map(({ sentence }) => sentence),
    (type === 'excitation' || type === 'refocusing') &&
      phase !== 'linear' &&
      "The original's phase is not linear, and only its magnitude is matched. Compare the two phases if yours matters.",
    original.waveform?.gradientMtPerM &&
      "The match lasts as long as the RF is on, under a constant gradient of the same area. It forgoes what the original's varying gradient saves.",
    !original.waveform?.gradientMtPerM &&
      match.report.energyUt2Ms > 0.99 * original.report.energyUt2Ms &&
      'There is no energy to save at this flip and width. Less flip, a thinner slice or looser ripples would save some.',
    isAdiabatic &&
      'The original is adiabatic, and the match is for the nominal B1 only. Give the match a B1 range before comparing.',
    !original.description &&
      type === 'inversion' &&
      phase === 'quadratic' &&
      'The match is for the nominal B1 only. If the original is adiabatic, give the match a B1 range before comparing.',
  ];
  return {
    likeForLike: hasProfile && !otherIsodelay && !isFlattered && !isAdiabatic,
    notes: notes.filter((note) => typeof note === 'string'),
  };
}
