import { complexFrom, peakOf, withPhase, type ComplexArray } from '../solver/numerics/complex.ts';

const TURN = 2 * Math.PI;

/** Magnitudes relative to the peak, and phases in turns within [0, 1). */
export function toPolar(rf: ComplexArray): { peak: number; magnitude: Float64Array; turns: Float64Array } {
  const peak = peakOf(rf);
  const magnitude = rf.re.map((re, j) => Math.min(1, Math.hypot(re, rf.im[j]) / peak));
  const turns = rf.re.map((re, j) => {
    const turn = magnitude[j] > 0 ? Math.atan2(rf.im[j], re) / TURN : 0;
    // A hair below zero would be printed as a whole turn.
    return turn < -2e-7 ? turn + 1 : Math.max(0, turn);
  });
  return { peak, magnitude, turns };
}

/** `fullTurn` is the phases' unit: 360, 2π or 1. Amplitudes may be negative. */
export function fromPolar(amplitude: ArrayLike<number>, phase: ArrayLike<number>, fullTurn: number): ComplexArray {
  return withPhase(complexFrom(amplitude), (j) => (TURN * phase[j]) / fullTurn);
}

export function conjugated({ re, im }: ComplexArray): ComplexArray {
  return { re, im: im.map((value) => 0 - value) };
}

/** |Σu| */
export function netAreaOf({ re, im }: ComplexArray): number {
  return Math.hypot(sumOf(re), sumOf(im));
}

export function sumOf(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}
