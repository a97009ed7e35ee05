import { complexFrom, complexZeros, type ComplexArray } from '../complex.ts';
import { coefficientsOf, spectrumOf, transformSize } from './fourier.ts';

/** Keeps the logarithm finite at a zero on the unit circle. */
const LEAST_POWER = 1e-30;
const LIFT_MARGIN = 1 + 1e-6;

/**
 * The minimum-phase polynomial of `count` coefficients whose squared magnitude at ω = 2πk/size is `power`.
 * It is real when `power` is even, and its first coefficient is positive.
 */
export function minimumPhaseFromPower(power: Float64Array, count: number): ComplexArray {
  const logPower = complexZeros(power.length);
  for (let k = 0; k < power.length; k++) logPower.re[k] = Math.log(Math.max(power[k], LEAST_POWER));
  const cepstrum = coefficientsOf(logPower, count);

  // h = exp(c), so j·h[j] = Σ k·c[k]·h[j − k]. Unlike a second pair of transforms, this does not alias.
  const { re, im } = complexZeros(count);
  const slopeRe = cepstrum.re.map((value, k) => k * value);
  const slopeIm = cepstrum.im.map((value, k) => k * value);
  re[0] = Math.exp(cepstrum.re[0] / 2);
  for (let j = 1; j < count; j++) {
    let sumRe = 0;
    let sumIm = 0;
    for (let k = 1; k <= j; k++) {
      sumRe += slopeRe[k] * re[j - k] - slopeIm[k] * im[j - k];
      sumIm += slopeRe[k] * im[j - k] + slopeIm[k] * re[j - k];
    }
    re[j] = sumRe / j;
    im[j] = sumIm / j;
  }
  return { re, im };
}

/**
 * The minimum-phase h with autocorrelation r[k] = Σ h[j + k]·conj(h[j]), given for k = 0 … n − 1.
 * A spectrum that dips below zero is first lifted clear of it. Zeros near the unit circle need a high `oversampling`.
 */
export function minimumPhaseFactor(autocorrelation: ComplexArray, oversampling = 64): ComplexArray {
  const count = autocorrelation.re.length;
  const oneSided = complexFrom(autocorrelation.re, autocorrelation.im, 2);
  oneSided.re[0] /= 2;
  const power = spectrumOf(oneSided, transformSize(oversampling * count)).re;
  let lowest = 0;
  for (let k = 0; k < power.length; k++) lowest = Math.min(lowest, power[k]);
  const lift = -lowest * LIFT_MARGIN;
  for (let k = 0; k < power.length; k++) power[k] += lift;
  return minimumPhaseFromPower(power, count);
}
