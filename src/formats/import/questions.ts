import type { Incoming, Question } from '../format.ts';
import { netAreaOf } from '../polar.ts';
import type { Reading } from './interpret.ts';

/** A sum near π/2 or π is a flip angle. */
export function looksLikeRadians({ rf, scale, areaSamples }: Incoming): boolean {
  return !scale && !areaSamples && [0.5, 1].some((turns) => Math.abs(netAreaOf(rf) / Math.PI / turns - 1) < 0.1);
}

export function questionsFor(pulse: Incoming, { dwellUs, peakHz, gradientQuestion }: Reading): Question[] {
  const { doubt, nominalFlipDeg, durationHint } = pulse;
  const hint = nominalFlipDeg ? ` Its header says ${nominalFlipDeg}°.` : '';
  const sum = looksLikeRadians(pulse)
    ? ` Its samples add up to ${netAreaOf(pulse.rf).toFixed(2)}, which suggests radians.`
    : '';
  const questions: Question[] = [doubt, gradientQuestion].filter((question) => question !== undefined);
  if (!dwellUs)
    questions.push({ option: 'durationMs', reason: `The file gives no duration. ${durationHint ?? ''}`.trim() });
  if (!peakHz && !pulse.scale)
    questions.push({ option: 'amplitude', reason: `The file gives no absolute B1.${hint}${sum}` });
  return questions;
}
