// How a pulse's samples depend on the unknowns: each sample is its carrier times a few neighbouring weights.
import { complexZeros, type ComplexArray } from '../../../numerics/complex.ts';
import { allocateMatrix, cholesky, solveTransposed, solveUpper, type Matrix } from '../../../numerics/kernels/dense.ts';
import { allocate, withScratch } from '../../../numerics/kernels/memory.ts';
import type { LoadedBasis } from '../../../numerics/kernels/rotation.ts';

/** With two axes, the unknowns are each weight's real and imaginary parts in turn. */
export interface Basis extends LoadedBasis {
  length: number;
}

/** Where a sample's record holds its first weight's index, its carrier and its values. */
const FIRST = 0;
const CARRIER = 1;
const VALUES = 3;

function emptyBasis(length: number, weights: number, order: number, complex: boolean): Basis {
  const records = new Float64Array(length * (VALUES + order));
  for (let j = 0; j < length; j++) records[j * (VALUES + order) + CARRIER] = 1;
  return { records, length, order, axes: complex ? 2 : 1, unknowns: complex ? 2 * weights : weights };
}

/** Every sample is an unknown. */
export function sampleBasis(length: number, complex: boolean): Basis {
  const basis = emptyBasis(length, length, 1, complex);
  for (let j = 0; j < length; j++) basis.records.set([j, 1, 0, 1], 4 * j);
  return basis;
}

/** B-splines on `breaks` (rising from 0 to 1), free at both ends, at the given times in [0, 1]. */
export function splineBasis(times: Float64Array, breaks: number[], order: number, complex: boolean): Basis {
  const knots = [...Array<number>(order - 1).fill(0), ...breaks, ...Array<number>(order - 1).fill(1)];
  const basis = emptyBasis(times.length, knots.length - order, order, complex);
  let span = order - 1;
  times.forEach((time, j) => {
    while (span < knots.length - order - 1 && time >= knots[span + 1]) span++;
    const at = j * (VALUES + order);
    basis.records[at + FIRST] = span - order + 1;
    // Cox and de Boor's recurrence, in place.
    const values = basis.records.subarray(at + VALUES, at + VALUES + order);
    values[0] = 1;
    for (let degree = 1; degree < order; degree++) {
      let carried = 0;
      for (let r = 0; r < degree; r++) {
        const right = knots[span + r + 1] - time;
        const left = time - knots[span + r + 1 - degree];
        const share = values[r] / (right + left);
        values[r] = carried + right * share;
        carried = left * share;
      }
      values[degree] = carried;
    }
  });
  return basis;
}

/** Multiplies each sample by gain·exp(i·phase). */
export function withCarrier(basis: Basis, phase: (sample: number) => number, gain: (sample: number) => number): Basis {
  const records = basis.records.slice();
  for (let j = 0; j < basis.length; j++) {
    const at = j * (VALUES + basis.order);
    records[at + CARRIER] = Math.cos(phase(j));
    records[at + CARRIER + 1] = Math.sin(phase(j));
    for (let k = 0; k < basis.order; k++) records[at + VALUES + k] *= gain(j);
  }
  return { ...basis, records };
}

export function expand({ records, length, order, axes }: Basis, x: Float64Array): ComplexArray {
  const samples = complexZeros(length);
  for (let j = 0, at = 0; j < length; j++, at += VALUES + order) {
    let re = 0;
    let im = 0;
    for (let k = 0, unknown = axes * records[at + FIRST]; k < order; k++, unknown += axes) {
      re += records[at + VALUES + k] * x[unknown];
      if (axes === 2) im += records[at + VALUES + k] * x[unknown + 1];
    }
    samples.re[j] = re * records[at + CARRIER] - im * records[at + CARRIER + 1];
    samples.im[j] = re * records[at + CARRIER + 1] + im * records[at + CARRIER];
  }
  return samples;
}

/** Adds to `out` (from `offset`) the gradient of re·Re u + im·Im u for one sample u. */
export function addSampleGradient(
  basis: Basis,
  sample: number,
  re: number,
  im: number,
  out: Float64Array,
  offset = 0,
): void {
  const { records, order, axes } = basis;
  const at = sample * (VALUES + order);
  const along = re * records[at + CARRIER] + im * records[at + CARRIER + 1];
  const across = im * records[at + CARRIER] - re * records[at + CARRIER + 1];
  for (let k = 0, unknown = offset + axes * records[at + FIRST]; k < order; k++, unknown += axes) {
    out[unknown] += records[at + VALUES + k] * along;
    if (axes === 2) out[unknown + 1] += records[at + VALUES + k] * across;
  }
}

/** Adds to the upper triangle the Hessian of weight·|u|²/2 for one sample u. */
export function addSampleCurvature(
  { records, order, axes }: Basis,
  sample: number,
  weight: number,
  hessian: Matrix,
): void {
  const at = sample * (VALUES + order);
  const first = axes * records[at + FIRST];
  for (let i = 0; i < order; i++) {
    for (let k = i; k < order; k++) {
      const entry = (first + axes * i) * hessian.columns + first + axes * k;
      const value = weight * records[at + VALUES + i] * records[at + VALUES + k];
      hessian.data[entry] += value;
      if (axes === 2) hessian.data[entry + hessian.columns + 1] += value;
    }
  }
}

/** The unknowns whose samples come closest to the given ones. */
export function fit(basis: Basis, samples: ComplexArray): Float64Array {
  return withScratch(() => {
    const x = allocate(basis.unknowns);
    for (let j = 0; j < basis.length; j++) addSampleGradient(basis, j, samples.re[j], samples.im[j], x);
    if (basis.order === 1) return x.slice();
    const gram = allocateMatrix(basis.unknowns, basis.unknowns);
    for (let j = 0; j < basis.length; j++) addSampleCurvature(basis, j, 1, gram);
    for (let k = 0; k < basis.unknowns; k++) gram.data[k * (basis.unknowns + 1)] += 1e-10;
    cholesky(gram);
    solveTransposed(gram, x);
    solveUpper(gram, x);
    return x.slice();
  });
}

/** Makes the weights equal their own conjugate mirror image, which makes β real. */
export function symmetrise({ axes, unknowns }: Basis, x: Float64Array): void {
  for (let low = 0, high = unknowns - axes; low <= high; low += axes, high -= axes) {
    x[low] = x[high] = (x[low] + x[high]) / 2;
    if (axes === 1) continue;
    x[low + 1] = (x[low + 1] - x[high + 1]) / 2;
    x[high + 1] = 0 - x[low + 1];
  }
}
