import type { ComplexArray } from './complex.ts';

/** Calls `visit` with cos(π·k·(j + ½)/length) for each sample j, by Chebyshev's recurrence. */
function forEachCosine(k: number, length: number, visit: (sample: number, cosine: number) => void): void {
  const twice = 2 * Math.cos((Math.PI * k) / length);
  let cosine = Math.cos((Math.PI * k) / (2 * length));
  for (let j = 0, before = cosine; j < length; j++) {
    visit(j, cosine);
    const next = twice * cosine - before;
    before = cosine;
    cosine = next;
  }
}

function resamplePart(values: Float64Array, length: number): Float64Array {
  const result = new Float64Array(length);
  if (values.every((value) => value === 0)) return result;
  for (let k = 0; k < Math.min(values.length, length); k++) {
    let coefficient = 0;
    forEachCosine(k, values.length, (j, cosine) => void (coefficient += values[j] * cosine));
    const weight = ((k === 0 ? 1 : 2) * coefficient) / length;
    forEachCosine(k, length, (j, cosine) => void (result[j] += weight * cosine));
  }
  return result;
}

/** Band-limited interpolation by a cosine series, which keeps the area and adds no ghost slices. Radians a sample, in and out. */
export function resample({ re, im }: ComplexArray, length: number): ComplexArray {
  return { re: resamplePart(re, length), im: resamplePart(im, length) };
}

/** Each new sample is the area of the held samples that it covers. */
export function rehold(values: ArrayLike<number>, length: number): Float64Array {
  const result = new Float64Array(length);
  for (let j = 0; j < length; j++) {
    const [from, to] = [(j * values.length) / length, ((j + 1) * values.length) / length];
    for (let k = Math.floor(from); k < to; k++) result[j] += values[k] * (Math.min(to, k + 1) - Math.max(from, k));
  }
  return result;
}
