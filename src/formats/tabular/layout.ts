// What the columns of a table hold when no header says so.
import { largestSize } from '../../solver/model/gradient.ts';
import type { Layout } from '../import-options.ts';

/** Beyond any wrapped phase in radians. */
const RADIAN_LIMIT = 2 * Math.PI + 0.01;

const isZero = (column: Float64Array): boolean => column.every((value) => value === 0);
const isMagnitude = (column: Float64Array): boolean => column.every((value) => value >= 0);

/** True of the phase of a real pulse. */
function takesOnlyHalfTurns(column: Float64Array, halfTurn: number): boolean {
  const whole = column.every((value) => Math.abs(value / halfTurn - Math.round(value / halfTurn)) < 1e-3);
  return whole && largestSize(column) > halfTurn / 2;
}

/** A time axis or a row count. */
export function risesEvenly(column: Float64Array): boolean {
  const step = (column[column.length - 1] - column[0]) / (column.length - 1);
  return step > 0 && column.every((value, j) => Math.abs(value - column[0] - j * step) <= 0.2 * step);
}

export function isTimeSteps(column: Float64Array | undefined): boolean {
  return column !== undefined && column.every((value) => Number.isInteger(value) && value > 0);
}

/** The likeliest reading of two or more columns, and whether the numbers leave no other. */
export function guessLayout([first, second, third]: Float64Array[]): { layout: Layout; certain: boolean } {
  // FID-A's third column of time steps fixes the phase as degrees. Its files and its matrices differ in order.
  const stepped = isTimeSteps(third);
  const known = (layout: Layout): { layout: Layout; certain: boolean } => ({ layout, certain: !third || stepped });
  if (takesOnlyHalfTurns(second, 180) || isZero(second)) return known('amplitude-degrees');
  if (takesOnlyHalfTurns(second, Math.PI)) return known('amplitude-radians');
  if (takesOnlyHalfTurns(first, 180) || isZero(first)) return known('degrees-amplitude');
  if (takesOnlyHalfTurns(first, Math.PI)) return known('radians-amplitude');

  const amplitudeFirst =
    isMagnitude(first) && !(isMagnitude(second) && largestSize(second) <= 1 && largestSize(first) > 1);
  if (!amplitudeFirst && !isMagnitude(second)) return { layout: 'real-imaginary', certain: false };
  const [amplitude, phase] = amplitudeFirst ? [first, second] : [second, first];
  const degrees = stepped || largestSize(phase) > RADIAN_LIMIT;
  const unit = degrees ? 'degrees' : 'radians';
  const oneOrderFits = !isMagnitude(phase) || (largestSize(amplitude) <= 1 && largestSize(phase) > RADIAN_LIMIT);
  return { layout: amplitudeFirst ? `amplitude-${unit}` : `${unit}-amplitude`, certain: stepped && oneOrderFits };
}
