import type { RawWaveform } from '../../solver/analysis/describe/index.ts';
import { coarsened } from '../samples.ts';
import type { Reading } from './interpret.ts';

/** The samples in Hz, with each `group` of them merged into one. */
export function playedSamples(
  { shape, varyingMtPerM }: Reading,
  dwellUs: number,
  peakHz: number,
  group: number,
): RawWaveform {
  const scaled = (values: ArrayLike<number>, factor: number): number[] =>
    Array.from(coarsened(values, group), (value) => value * factor);
  return {
    dwellUs: Number((dwellUs * group).toPrecision(15)),
    reHz: scaled(shape.re, peakHz),
    imHz: scaled(shape.im, peakHz),
    ...(varyingMtPerM && { gradientMtPerM: scaled(varyingMtPerM, 1) }),
  };
}
