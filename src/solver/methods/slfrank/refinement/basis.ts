// How a pulse's samples depend on the unknowns. A sample mixes a few neighbouring weights, each weight has one unknown
// for each axis, and an axis is a direction in the complex plane that may change from sample to sample.
import { complexZeros, type ComplexArray } from '../../../numerics/complex.ts';
import { allocateMatrix, cholesky, solveTransposed, solveUpper, type Matrix } from '../../../numerics/kernels/dense.ts';
import { allocate, withScratch } from '../../../numerics/kernels/memory.ts';
import type { LoadedBasis } from '../../../numerics/kernels/rotation.ts';

export interface Basis extends LoadedBasis {
  length: number;
  /** Whether every sample is real. */
  real: boolean;
}

/** Where a sample's record holds its first weight's index and its values. The axes' directions follow. */
const FIRST = 0;
const VALUES = 1;

const recordLength = ({ order, axes }: Pick<Basis, 'order' | 'axes'>): number => VALUES + order + 2 * axes;

function emptyBasis(length: number, weights: number, order: number, complex: boolean): Basis {
  const axes = complex ? 2 : 1;
  const stride = recordLength({ order, axes });
  const records = new Float64Array(length * stride);
  for (let at = VALUES + order; at < records.length; at += stride) records[at] = records[at + 3 * (axes - 1)] = 1;
  return { records, length, order, axes, unknowns: axes * weights, real: !complex };
}

/** Every sample is an unknown. */
export function sampleBasis(length: number, complex: boolean): Basis {
  const basis = emptyBasis(length, length, 1, complex);
  for (let j = 0; j < length; j++) basis.records.set([j, 1], j * recordLength(basis));
  return basis;
}

/** B-splines on `breaks` (rising from 0 to 1), free at both ends, at the given times in [0, 1]. */
export function splineBasis(times: Float64Array, breaks: number[], order: number, complex: boolean): Basis {
  const knots = [...Array<number>(order - 1).fill(0), ...breaks, ...Array<number>(order - 1).fill(1)];
  const basis = emptyBasis(times.length, knots.length - order, order, complex);
  let span = order - 1;
  times.forEach((time, j) => {
    while (span < knots.length - order - 1 && time >= knots[span + 1]) span++;
    const at = j * recordLength(basis);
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

/**
 * A copy of the basis on each carrier, times a gain. A carrier is in cycles, with a phase of 0 in the middle of
 * `times`. A real basis takes the carriers from 0 up, each with its mirror image.
 */
export function onCarriers(basis: Basis, carriers: number[], times: Float64Array, gains?: Float64Array): Basis {
  const { order, length, real } = basis;
  const used = real ? carriers.filter((cycles) => cycles >= 0).sort((p, q) => q - p) : carriers;
  const axes = 2 * used.length - (real && used.includes(0) ? 1 : 0);
  const [before, stride] = [recordLength(basis), recordLength({ order, axes })];
  const records = new Float64Array(length * stride);
  for (let j = 0; j < length; j++) {
    records[j * stride + FIRST] = basis.records[j * before + FIRST];
    for (let k = VALUES; k < VALUES + order; k++)
      records[j * stride + k] = (gains?.[j] ?? 1) * basis.records[j * before + k];
    for (let axis = 0, at = j * stride + VALUES + order; axis < axes; axis += 2, at += 4) {
      const phase = -2 * Math.PI * used[axis / 2] * (times[j] - 0.5);
      records[at] = Math.cos(phase);
      records[at + 1] = real ? 0 : Math.sin(phase);
      if (axis + 1 === axes) break;
      records[at + 2] = -Math.sin(phase);
      records[at + 3] = real ? 0 : Math.cos(phase);
    }
  }
  return { records, length, order, axes, unknowns: (axes * basis.unknowns) / basis.axes, real };
}

export function expand(basis: Basis, x: Float64Array): ComplexArray {
  const { records, length, order, axes } = basis;
  const samples = complexZeros(length);
  for (let j = 0, at = 0; j < length; j++, at += recordLength(basis)) {
    for (let axis = 0, direction = at + VALUES + order; axis < axes; axis++, direction += 2) {
      let sum = 0;
      for (let k = 0, unknown = axes * records[at + FIRST] + axis; k < order; k++, unknown += axes)
        sum += records[at + VALUES + k] * x[unknown];
      samples.re[j] += sum * records[direction];
      samples.im[j] += sum * records[direction + 1];
    }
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
  const at = sample * recordLength(basis);
  for (let axis = 0, direction = at + VALUES + order; axis < axes; axis++, direction += 2) {
    const along = re * records[direction] + im * records[direction + 1];
    for (let k = 0, unknown = offset + axes * records[at + FIRST] + axis; k < order; k++, unknown += axes)
      out[unknown] += records[at + VALUES + k] * along;
  }
}

/** Adds to the upper triangle the Hessian of weight·|u|²/2 for one sample u. It may spoil the lower. */
export function addSampleCurvature(basis: Basis, sample: number, weight: number, hessian: Matrix): void {
  const { records, order, axes } = basis;
  const { data, columns } = hessian;
  const at = sample * recordLength(basis);
  const first = axes * records[at + FIRST];
  for (let a = 0, p = at + VALUES + order; a < axes; a++, p += 2) {
    for (let b = 0, q = at + VALUES + order; b < axes; b++, q += 2) {
      const overlap = weight * (records[p] * records[q] + records[p + 1] * records[q + 1]);
      for (let i = 0; i < order && overlap !== 0; i++) {
        const row = (first + axes * i + a) * columns + first + b;
        const value = overlap * records[at + VALUES + i];
        for (let k = i; k < order; k++) data[row + axes * k] += value * records[at + VALUES + k];
      }
    }
  }
}

/** Carriers can nearly stand in for one another over a short piece, so each unknown gets this share of its own curvature besides. */
const RIDGE = 1e-7;
const grams = new WeakMap<Basis['records'], Float64Array>();

/** The upper triangle of the Hessian of Σ|u|²/2. */
export function gramOf(basis: Basis): Float64Array {
  const { records, unknowns } = basis;
  const known = grams.get(records);
  if (known) return known;
  const data = new Float64Array(unknowns * unknowns);
  for (let j = 0; j < basis.length; j++) addSampleCurvature(basis, j, 1, { rows: unknowns, columns: unknowns, data });
  for (let k = 0; k < data.length; k += unknowns + 1) data[k] += RIDGE * (data[k] + 1e-3);
  grams.set(records, data);
  return data;
}

/** The unknowns whose samples come closest to the given ones. */
export function fit(basis: Basis, samples: ComplexArray): Float64Array {
  return withScratch(() => {
    const x = allocate(basis.unknowns);
    for (let j = 0; j < basis.length; j++) addSampleGradient(basis, j, samples.re[j], samples.im[j], x);
    if (basis.order === 1) return x.slice();
    const gram = allocateMatrix(basis.unknowns, basis.unknowns);
    gram.data.set(gramOf(basis));
    cholesky(gram);
    solveTransposed(gram, x);
    solveUpper(gram, x);
    return x.slice();
  });
}

/** Makes the pulse equal its own conjugate reversal, which makes β real: even axes are symmetric, odd ones antisymmetric. */
export function symmetrise({ axes, unknowns }: Basis, x: Float64Array): void {
  for (let low = 0, high = unknowns - axes; low <= high; low += axes, high -= axes) {
    for (let axis = 0, sign = 1; axis < axes; axis++, sign = -sign) {
      x[low + axis] = (x[low + axis] + sign * x[high + axis]) / 2;
      x[high + axis] = 0 + sign * x[low + axis];
    }
  }
}
