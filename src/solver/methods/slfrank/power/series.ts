// |β|² as a trigonometric series: R(ω) = Σ r[k]·cos kω for k < n, plus Σ r[n − 1 + k]·sin kω if the pulse is complex.
import { complexZeros, type ComplexArray } from '../../../numerics/complex.ts';
import { coefficientsOf, spectrumOf } from '../../../numerics/polynomial/fourier.ts';
import type { Extremum } from '../../../numerics/extrema.ts';

/** Writes `scale` times each term's value at one frequency. */
export function fillTerms(out: Float64Array, n: number, cycles: number, scale: number): void {
  const stepCos = Math.cos((2 * Math.PI * cycles) / n);
  const stepSin = Math.sin((2 * Math.PI * cycles) / n);
  for (let k = 0, cos = scale, sin = 0; k < n; k++) {
    out[k] = cos;
    if (k > 0 && out.length > n) out[n - 1 + k] = sin;
    const next = cos * stepCos - sin * stepSin;
    sin = cos * stepSin + sin * stepCos;
    cos = next;
  }
}

/** R at ω = 2πk/size. */
export function valuesOf(r: Float64Array, n: number, size: number): Float64Array {
  const coefficients = complexZeros(n);
  coefficients.re.set(r.subarray(0, n));
  coefficients.im.set(r.subarray(n), 1);
  return spectrumOf(coefficients, size).re;
}

/** The means of values·cos kω and of values·sin kω, for k below `count`. */
export function momentsOf(values: Float64Array, count: number): ComplexArray {
  return coefficientsOf({ re: values, im: new Float64Array(values.length) }, count);
}

/** R and its first two derivatives by ω. */
function expand(r: Float64Array, n: number, omega: number): [number, number, number] {
  const stepCos = Math.cos(omega);
  const stepSin = Math.sin(omega);
  let value = r[0];
  let slope = 0;
  let bend = 0;
  for (let k = 1, cos = stepCos, sin = stepSin; k < n; k++) {
    const odd = r.length > n ? r[n - 1 + k] : 0;
    const term = r[k] * cos + odd * sin;
    value += term;
    slope += k * (odd * cos - r[k] * sin);
    bend -= k * k * term;
    const next = cos * stepCos - sin * stepSin;
    sin = cos * stepSin + sin * stepCos;
    cos = next;
  }
  return [value, slope, bend];
}

export function valueAt(r: Float64Array, n: number, cycles: number): number {
  return expand(r, n, (2 * Math.PI * cycles) / n)[0];
}

/** Every turning point of R, in cycles from −n/2 to n/2 (from 0 if R is even). `sign` is 1 at a maximum. */
export function turningPointsOf(r: Float64Array, n: number, values: Float64Array): (Extremum & { sign: number })[] {
  const size = values.length;
  const spacing = (2 * Math.PI) / size;
  const found: (Extremum & { sign: number })[] = [];
  for (let k = r.length > n ? 1 - size / 2 : 0; k <= size / 2; k++) {
    const rise = values[k & (size - 1)] - values[(k - 1) & (size - 1)];
    const fall = values[k & (size - 1)] - values[(k + 1) & (size - 1)];
    if (rise * fall < 0 || rise === 0) continue;
    const omega = spacing * (k + (0.5 * (rise - fall)) / (rise + fall));
    const [value, slope, bend] = expand(r, n, omega);
    const move = Math.abs(slope) < spacing * Math.abs(bend) ? -slope / bend : 0;
    const cycles = Math.min(Math.max(((omega + move) * n) / (2 * Math.PI), r.length > n ? -n / 2 : 0), n / 2);
    found.push({ cycles, value: value + (slope * move) / 2, sign: Math.sign(rise) });
  }
  return found;
}
