import type { ComplexArray } from '../../../../src/solver/numerics/complex.ts';
import { playHardPulses } from '../../../support/bloch.ts';

/** The magnetization from +z at even steps from one frequency to another, in cycles. */
export function sweep(pulse: ComplexArray, from: number, to: number, pointsPerCycle = 12) {
  const steps = Math.ceil((to - from) * pointsPerCycle) + 1;
  return Array.from({ length: steps + 1 }, (_, k) => playHardPulses(pulse, from + ((to - from) * k) / steps));
}

/** |β| = sin(flip/2) over the same steps. */
export const betaSweep = (...range: Parameters<typeof sweep>) =>
  sweep(...range).map(([x, y, z]) => Math.hypot(x, y, 1 - z) / 2);

export const largest = (values: number[]) => values.reduce((top, value) => Math.max(top, Math.abs(value)), 0);
