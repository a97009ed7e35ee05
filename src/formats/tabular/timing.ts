import type { Incoming } from '../format.ts';
import { interpolate } from '../interpolate.ts';
import { fileError } from '../limits.ts';
import { mapParts } from '../samples.ts';
import { risesEvenly } from './layout.ts';

const CORNER_SAMPLES = 4096;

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
  const rf = mapParts(pulse.rf, joined);
  const reading = times.length > 2 ? 'Its times are uneven, so the rows' : 'The two rows';
  return {
    ...pulse,
    rf,
    sweepHz: pulse.sweepHz && joined(pulse.sweepHz),
    gradient: pulse.gradient && { ...pulse.gradient, values: joined(pulse.gradient.values) },
    dwellUs: microseconds && (microseconds * span) / rf.re.length,
    durationHint,
    warnings: [...pulse.warnings, `${reading} were joined by straight lines, from the first time to the last.`],
  };
}
