import FFT from 'fft.js';
import { complexZeros, type ComplexArray } from '../complex.ts';

interface Plan {
  fft: FFT;
  input: Float64Array;
  output: Float64Array;
}

const plans = new Map<number, Plan>();

/** The least power of two that is at least `length`. */
export function transformSize(length: number): number {
  return 2 ** Math.max(1, Math.ceil(Math.log2(length)));
}

/** The plain sum, for a size that is not a power of two. */
function directTransform(x: ComplexArray, size: number, count: number, sign: 1 | -1, scale: number): ComplexArray {
  const cos = Float64Array.from({ length: size }, (_, k) => scale * Math.cos((2 * Math.PI * k) / size));
  const sin = Float64Array.from({ length: size }, (_, k) => sign * scale * Math.sin((2 * Math.PI * k) / size));
  const { re, im } = complexZeros(count);
  for (let k = 0; k < count; k++) {
    for (let j = 0, at = 0; j < x.re.length; j++, at = at + k < size ? at + k : at + k - size) {
      re[k] += x.re[j] * cos[at] + x.im[j] * sin[at];
      im[k] += x.im[j] * cos[at] - x.re[j] * sin[at];
    }
  }
  return { re, im };
}

/** The first `count` of Σ x[j]·exp(∓2πi·jk/size), times `scale`. */
function transform(x: ComplexArray, size: number, count: number, sign: 1 | -1, scale: number): ComplexArray {
  if (size !== transformSize(size)) return directTransform(x, size, count, sign, scale);
  let plan = plans.get(size);
  if (!plan) {
    plan = { fft: new FFT(size), input: new Float64Array(2 * size), output: new Float64Array(2 * size) };
    plans.set(size, plan);
  }
  const { fft, input, output } = plan;
  input.fill(0, 2 * x.re.length);
  for (let j = 0; j < x.re.length; j++) {
    input[2 * j] = x.re[j];
    input[2 * j + 1] = sign * x.im[j];
  }
  fft.transform(output, input);
  const result = complexZeros(count);
  for (let k = 0; k < count; k++) {
    result.re[k] = scale * output[2 * k];
    result.im[k] = sign * scale * output[2 * k + 1];
  }
  return result;
}

/** Σ c[j]·exp(−iωj) at ω = 2πk/size. `size` is no less than the number of coefficients; a power of two is fastest. */
export function spectrumOf(coefficients: ComplexArray, size: number): ComplexArray {
  return transform(coefficients, size, size, 1, 1);
}

/** The first `count` coefficients of the polynomial with this spectrum. */
export function coefficientsOf(spectrum: ComplexArray, count: number): ComplexArray {
  const size = spectrum.re.length;
  return transform(spectrum, size, count, -1, 1 / size);
}

/** |Σ c[j]·exp(−iωj)|² at ω = 2πk/size. */
export function powerSpectrumOf(coefficients: ComplexArray, size: number): Float64Array {
  const { re, im } = spectrumOf(coefficients, size);
  for (let k = 0; k < size; k++) re[k] = re[k] * re[k] + im[k] * im[k];
  return re;
}
