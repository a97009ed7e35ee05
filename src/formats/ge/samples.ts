// GE's waveform memory, which TOPPE uses too: even 16-bit values, since bit 0 ends a waveform.
import { largestSize } from '../../solver/model/gradient.ts';
import { complexFrom, peakOf, type ComplexArray } from '../../solver/numerics/complex.ts';
import { fromPolar } from '../polar.ts';

export const FULL_SCALE = 32766;
export const UT_PER_GAUSS = 100;
export const MT_PER_M_PER_GAUSS_PER_CM = 10;

/** Halves go away from zero, as in MATLAB. */
function level(fraction: number): number {
  return 2 * Math.sign(fraction) * Math.round((Math.min(1, Math.abs(fraction)) * FULL_SCALE) / 2);
}

/** Text formats give π to six digits, so a real pulse may come with this much of an imaginary part. */
export function isReal(rf: ComplexArray): boolean {
  return largestSize(rf.im) <= 1e-5 * peakOf(rf);
}

/**
 * With `carry`, each rounding error is added to the next sample, which moves the noise far out of the slice.
 * Zeros and full scale stay exact. With `signed`, the pulse is real and goes into rho alone.
 */
export function quantiseRf(
  rf: ComplexArray,
  fullScale: number,
  { signed, carry }: { signed: boolean; carry: boolean },
): { rho: Int16Array; theta: Int16Array } {
  const { re, im } = complexFrom(rf.re, signed ? undefined : rf.im, 1 / fullScale);
  const [rho, theta] = [new Int16Array(re.length), new Int16Array(re.length)];
  let [owedRe, owedIm] = [0, 0];
  for (let j = 0; j < re.length; j++) {
    const size = Math.hypot(re[j], im[j]);
    if (size === 0) continue;
    const [x, y] = [re[j] + owedRe, im[j] + owedIm];
    const magnitude = size > 1 - 1e-9 ? 1 : Math.hypot(x, y);
    rho[j] = level(signed ? Math.sign(x) * magnitude : magnitude);
    theta[j] = signed ? 0 : level(Math.atan2(y, x) / Math.PI);
    if (!carry) continue;
    const [played, angle] = [rho[j] / FULL_SCALE, (Math.PI * theta[j]) / FULL_SCALE];
    [owedRe, owedIm] = [x - played * Math.cos(angle), signed ? 0 : y - played * Math.sin(angle)];
  }
  return { rho, theta };
}

export function quantiseGradient(values: number[], fullScale: number, carry: boolean): Int16Array {
  return quantiseRf(complexFrom(values), fullScale, { signed: true, carry }).rho;
}

/** In units of rho. */
export function rfOfChannels(rho: ArrayLike<number>, theta?: ArrayLike<number>): ComplexArray {
  return theta ? fromPolar(rho, theta, 2 * FULL_SCALE) : complexFrom(rho);
}

export function bigEndianShorts(values: ArrayLike<number>): Uint8Array {
  return Uint8Array.from({ length: 2 * values.length }, (_, j) => values[j >> 1] >> (j % 2 ? 0 : 8));
}
