// A bound on a0 from limits on |β|² alone. Weigh the cuts into a signed measure μ with ∫|α|²dμ ≤ budget for every
// pulse within them. If μ's Toeplitz matrix T is positive definite, then a0² ≤ budget·(T⁻¹)₀₀ (Szegő).
import { complexZeros, type ComplexArray } from '../../../numerics/complex.ts';
import { fillTerms } from './series.ts';
import type { PowerLimit } from './windows.ts';

export interface PowerCut {
  limit: PowerLimit;
  cycles: number;
  multiplier: number;
}

/** log of T₀₀·(T⁻¹)₀₀ by Levinson's recursion, or Infinity if T is not positive definite. */
function logPredictionGain({ re, im }: ComplexArray): number {
  let filter = complexZeros(re.length);
  let next = complexZeros(re.length);
  filter.re[0] = 1;
  let error = re[0];
  let gain = 0;
  for (let order = 1; order < re.length && error > 0; order++) {
    let x = 0;
    let y = 0;
    for (let j = 0; j < order; j++) {
      x -= (filter.re[j] * re[order - j] - filter.im[j] * im[order - j]) / error;
      y -= (filter.re[j] * im[order - j] + filter.im[j] * re[order - j]) / error;
    }
    for (let j = 0; j <= order; j++) {
      next.re[j] = filter.re[j] + x * filter.re[order - j] + y * filter.im[order - j];
      next.im[j] = filter.im[j] + y * filter.re[order - j] - x * filter.im[order - j];
    }
    [filter, next] = [next, filter];
    error *= 1 - x * x - y * y;
    gain -= Math.log1p(-x * x - y * y);
  }
  return error > 0 ? gain : Infinity;
}

/** The least −log a0 of any n hard pulses within the cuts; Infinity if there are none. A real problem's cuts are mirrored. */
export function leastCostOf(cuts: PowerCut[], n: number, real: boolean): number {
  const moments = complexZeros(n);
  const terms = new Float64Array(2 * n - 1);
  let spent = 0;
  for (const { limit, cycles, multiplier } of cuts) {
    const mass = (-limit.sign * multiplier) / limit.scale;
    fillTerms(terms, n, cycles, mass);
    for (let k = 0; k < n; k++) moments.re[k] += terms[k];
    for (let k = 1; k < n && !real; k++) moments.im[k] += terms[n - 1 + k];
    spent += mass * limit.bound;
  }
  // Adding a little of the uniform measure, for which ∫|α|² ≤ 1, can only help a nearly singular T.
  const total = moments.re[0];
  let best = 0;
  for (const uniform of [0, 1e-6, 1e-4, 1e-2]) {
    moments.re[0] = total + uniform * Math.abs(total);
    const gain = logPredictionGain(moments);
    if (gain === Infinity) continue;
    if (spent >= moments.re[0]) return Infinity;
    best = Math.max(best, -(Math.log1p(-spent / moments.re[0]) + gain) / 2);
  }
  return best;
}
