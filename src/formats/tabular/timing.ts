import type { Incoming } from '../format.ts';
import { interpolate } from '../interpolate.ts';
import { checkSampleCount, fileError } from '../limits.ts';
import { sumOf } from '../polar.ts';
import { mapParts } from '../samples.ts';
import { risesEvenly } from './layout.ts';

const CORNER_SAMPLES = 4096;
const MOST_DIVISIONS = 1000;

function withSamples(pulse: Incoming, change: (values: ArrayLike<number>) => Float64Array): Incoming {
  return {
    ...pulse,
    rf: mapParts(pulse.rf, change),
    sweepHz: pulse.sweepHz && change(pulse.sweepHz),
    gradient: pulse.gradient && { ...pulse.gradient, values: change(pulse.gradient.values) },
  };
}

/** Each row is held for its own length of time, on the longest dwell that divides them all. */
export function withSteps(fileName: string, pulse: Incoming, steps: Float64Array, microseconds?: number): Incoming {
  const bad = steps.findIndex((step) => !(step > 0));
  if (bad >= 0)
    throw fileError(fileName, `row ${bad + 1} of the numbers`, 'its duration is not above zero. Mend or remove it.');
  const [total, shortest] = [sumOf(steps), steps.reduce((least, step) => Math.min(least, step))];
  const divides = (dwell: number): boolean =>
    steps.every((step) => Math.abs(step / dwell - Math.round(step / dwell)) < 1e-3);
  const dwells = Array.from({ length: MOST_DIVISIONS }, (_, k) => shortest / (k + 1));
  const dwell = dwells.find(divides);
  if (!dwell)
    throw fileError(fileName, null, "its rows' durations have no common step. Save the pulse on an even raster.");
  checkSampleCount(fileName, null, total / dwell);
  const rows = Array.from(steps).flatMap((step, row) => Array<number>(Math.round(step / dwell)).fill(row));
  return {
    ...withSamples(pulse, (values) => Float64Array.from(rows, (row) => values[row])),
    dwellUs: microseconds && (microseconds * total) / rows.length,
    warnings: [...pulse.warnings, `Each of its ${steps.length} rows was held for the duration that it gives.`],
    durationHint: microseconds
      ? undefined
      : `Its rows' durations add up to ${Number(total.toPrecision(6))}, with no unit.`,
  };
}

/** Even times give the dwell. Two rows, or uneven times, are corners joined by straight lines. */
export function withTimes(fileName: string, pulse: Incoming, times: Float64Array, microseconds?: number): Incoming {
  const span = times[times.length - 1] - times[0];
  const backwards = times.findIndex((time, j) => time < times[j - 1]);
  if (backwards >= 0 || !(span > 0)) {
    const place = `row ${backwards < 0 ? times.length : backwards + 1} of the numbers`;
    throw fileError(fileName, place, 'the time does not increase. Sort the rows by time.');
  }
  const durationHint = microseconds ? undefined : `Its time column spans ${Number(span.toPrecision(6))}, with no unit.`;
  if (times.length > 2 && risesEvenly(times)) {
    return { ...pulse, dwellUs: microseconds && (microseconds * span) / (times.length - 1), durationHint };
  }
  const count = Math.max(times.length, times.length > 2 ? CORNER_SAMPLES : 0);
  const joined = (values: ArrayLike<number>): Float64Array => {
    const samples = new Float64Array(times.length > 2 ? count : 250);
    return samples.map((_, j) => interpolate(times, values, times[0] + (span * (j + 0.5)) / samples.length));
  };
  const resampled = withSamples(pulse, joined);
  const reading = times.length > 2 ? 'Its times are uneven, so the rows' : 'The two rows';
  return {
    ...resampled,
    dwellUs: microseconds && (microseconds * span) / resampled.rf.re.length,
    durationHint,
    warnings: [...pulse.warnings, `${reading} were joined by straight lines, from the first time to the last.`],
  };
}
