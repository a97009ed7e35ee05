// Changes to held samples that several formats need.
import type { ComplexArray } from '../solver/numerics/complex.ts';
import type { Outgoing } from './format.ts';
import { checkSampleCount } from './limits.ts';
import { sumOf } from './polar.ts';
import type { Stamp } from './stamp.ts';

export function mapParts({ re, im }: ComplexArray, change: (part: Float64Array) => Float64Array): ComplexArray {
  return { re: change(re), im: change(im) };
}

/** Each sample as `times` shorter ones, which plays exactly the same. */
export function subdivided(values: ArrayLike<number>, times: number): Float64Array {
  return Float64Array.from({ length: values.length * times }, (_, j) => values[Math.floor(j / times)]);
}

export function withZeros(values: Float64Array, before: number, after: number): Float64Array {
  const result = new Float64Array(before + values.length + after);
  result.set(values, before);
  return result;
}

/** The gradient's area from the effective centre to the end, in µs·mT/m. */
export function trailingAreaOf({ trailingAreaMtMsPerM, gradientMtPerM, isodelayUs }: Stamp): number {
  return trailingAreaMtMsPerM === undefined ? gradientMtPerM * isodelayUs : 1000 * trailingAreaMtMsPerM;
}

/** Adds silent samples, in which a varying gradient has the values given. Those at the end add to the isodelay. */
export function padded(pulse: Outgoing, before: number[], after: number[]): Outgoing {
  const { stamp, dwellUs, gradientMtPerM } = pulse;
  const points = before.length + stamp.points + after.length;
  return {
    ...pulse,
    rfHz: mapParts(pulse.rfHz, (part) => withZeros(part, before.length, after.length)),
    gradientMtPerM: gradientMtPerM && [...before, ...gradientMtPerM, ...after],
    stamp: {
      ...stamp,
      points,
      durationUs: Number((points * dwellUs).toPrecision(12)),
      isodelayUs: stamp.isodelayUs + after.length * dwellUs,
      ...(gradientMtPerM && { trailingAreaMtMsPerM: (trailingAreaOf(stamp) + dwellUs * sumOf(after)) / 1000 }),
    },
  };
}

/** One gradient value for each sample, whether it varies or not. */
export function gradientSamples({ gradientMtPerM, stamp }: Outgoing): number[] {
  return gradientMtPerM ?? Array<number>(stamp.points).fill(stamp.gradientMtPerM);
}

/** Repeats each row by its number of time steps. */
export function repeatedRows<Row>(fileName: string, rows: Row[], steps: number[]): { rows: Row[]; warnings: string[] } {
  if (steps.every((step) => step === steps[0] && step > 0)) return { rows, warnings: [] };
  if (!steps.every((step) => Number.isInteger(step) && step > 0)) {
    const warning = 'The third column is not whole time steps (it may be a gradient), so it was left out.';
    return { rows, warnings: [warning] };
  }
  checkSampleCount(fileName, 'column 3', sumOf(steps));
  return { rows: rows.flatMap((row, j) => Array<Row>(steps[j]).fill(row)), warnings: [] };
}

/** The mean of every `times` samples, the last group being filled with zeros. */
export function coarsened(values: ArrayLike<number>, times: number): Float64Array {
  const result = new Float64Array(Math.ceil(values.length / times));
  for (let j = 0; j < values.length; j++) result[Math.floor(j / times)] += values[j] / times;
  return result;
}
