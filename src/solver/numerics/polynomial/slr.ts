// The Shinnar-Le Roux transform between hard pulses (radians) and the Cayley-Klein polynomials.
import { complexFrom, complexZeros, type ComplexArray } from '../complex.ts';
import { powerSpectrumOf, transformSize } from './fourier.ts';
import { minimumPhaseFromPower } from './minimum-phase.ts';

/** Coefficients of z⁻ʲ, z = exp(iω). `b` is β divided by i, so a real pulse has real a and b. */
export interface CayleyKlein {
  a: ComplexArray;
  b: ComplexArray;
}

/** |β|² stays this far below 1, so that α has no zero on the unit circle. */
const HEADROOM = 2e-7;

/** (a[j], b[j + shift]) ← (c·a − s̄·b, s·a + c·b) for j below `count`. */
function rotate({ a, b }: CayleyKlein, shift: number, count: number, c: number, sRe: number, sIm: number): void {
  const { re: aRe, im: aIm } = a;
  const { re: bRe, im: bIm } = b;
  for (let j = 0, k = shift; j < count; j++, k++) {
    const pRe = aRe[j];
    const pIm = aIm[j];
    const qRe = bRe[k];
    const qIm = bIm[k];
    aRe[j] = c * pRe - sRe * qRe - sIm * qIm;
    aIm[j] = c * pIm - sRe * qIm + sIm * qRe;
    bRe[k] = c * qRe + sRe * pRe - sIm * pIm;
    bIm[k] = c * qIm + sRe * pIm + sIm * pRe;
  }
}

export function forwardSlr(pulse: ComplexArray): CayleyKlein {
  const count = pulse.re.length;
  const state = { a: complexZeros(count), b: complexZeros(count) };
  state.a.re[0] = 1;
  // b is delayed by one sample a step: it starts at the end of its array and its origin moves left.
  for (let j = 0; j < count; j++) {
    const angle = Math.hypot(pulse.re[j], pulse.im[j]);
    const scale = angle === 0 ? 0 : Math.sin(angle / 2) / angle;
    rotate(state, count - 1 - j, j + 1, Math.cos(angle / 2), scale * pulse.re[j], scale * pulse.im[j]);
  }
  return state;
}

export function inverseSlr({ a, b }: CayleyKlein): ComplexArray {
  const count = a.re.length;
  const state = { a: complexFrom(a.re, a.im), b: complexFrom(b.re, b.im) };
  const pulse = complexZeros(count);
  for (let j = count - 1; j >= 0; j--) {
    const first = count - 1 - j;
    // The last rotation has s/c = b0/a0.
    const aRe = state.a.re[0];
    const aIm = state.a.im[0];
    const re = state.b.re[first] * aRe + state.b.im[first] * aIm;
    const im = state.b.im[first] * aRe - state.b.re[first] * aIm;
    const size = Math.sqrt(re * re + im * im);
    if (size === 0) continue;
    const half = Math.atan2(size, aRe * aRe + aIm * aIm);
    pulse.re[j] = (2 * half * re) / size;
    pulse.im[j] = (2 * half * im) / size;
    const scale = -Math.sin(half) / size;
    rotate(state, first, j + 1, Math.cos(half), scale * re, scale * im);
  }
  return pulse;
}

/** The least-energy pair for b, which is scaled down if |β| reaches 1 at any of `gridSize` frequencies. */
export function completeBeta(b: ComplexArray, gridSize: number): CayleyKlein {
  const count = b.re.length;
  const power = powerSpectrumOf(b, gridSize);
  let top = 0;
  for (let k = 0; k < power.length; k++) top = Math.max(top, power[k]);
  const shrink = Math.min(1, (1 - HEADROOM) / top);
  for (let k = 0; k < power.length; k++) power[k] = 1 - shrink * power[k];
  const a = minimumPhaseFromPower(power, count);
  if (b.im.every((value) => value === 0)) a.im.fill(0);
  return { a, b: complexFrom(b.re, b.im, Math.sqrt(shrink)) };
}

/** The minimum-phase α with |α|² = 1 − |β|². Where |β| comes within 1e-3 of 1, raise `oversampling`. */
export function minimumPhaseAlpha(b: ComplexArray, oversampling = 16): ComplexArray {
  return completeBeta(b, transformSize(oversampling * b.re.length)).a;
}

/** The least-energy pulse with this β, scaled down if |β| reaches 1. */
export function pulseFromBeta(b: ComplexArray, oversampling = 16): ComplexArray {
  return inverseSlr(completeBeta(b, transformSize(oversampling * b.re.length)));
}
