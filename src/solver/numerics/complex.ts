/** Complex data as a pair of arrays of one length. */
export interface ComplexArray {
  re: Float64Array;
  im: Float64Array;
}

export function complexZeros(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** Copies the parts, times `scale`. Without `im` the result is real. */
export function complexFrom(re: ArrayLike<number>, im?: ArrayLike<number>, scale = 1): ComplexArray {
  const result = complexZeros(re.length);
  for (let j = 0; j < re.length; j++) {
    result.re[j] = re[j] * scale;
    if (im) result.im[j] = im[j] * scale;
  }
  return result;
}

/** Σ|u|² */
export function energyOf({ re, im }: ComplexArray): number {
  let sum = 0;
  for (let j = 0; j < re.length; j++) sum += re[j] * re[j] + im[j] * im[j];
  return sum;
}

/** max|u| */
export function peakOf({ re, im }: ComplexArray): number {
  let top = 0;
  for (let j = 0; j < re.length; j++) top = Math.max(top, re[j] * re[j] + im[j] * im[j]);
  return Math.sqrt(top);
}

/** u[j]·exp(i·phase(j)) */
export function withPhase({ re, im }: ComplexArray, phase: (index: number) => number): ComplexArray {
  const result = complexZeros(re.length);
  for (let j = 0; j < re.length; j++) {
    const angle = phase(j);
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    result.re[j] = re[j] * cos - im[j] * sin;
    result.im[j] = re[j] * sin + im[j] * cos;
  }
  return result;
}

/** Reversed in time and conjugated, which keeps |β| at every frequency. */
export function timeReversed({ re, im }: ComplexArray): ComplexArray {
  return { re: re.slice().reverse(), im: im.map((value) => 0 - value).reverse() };
}

export function isReal({ im }: ComplexArray): boolean {
  return im.every((value) => Math.abs(value) < 1e-9);
}
