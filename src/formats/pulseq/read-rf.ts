// An RF event's samples, one transmit channel at a time.
import type { ComplexArray } from '../../solver/numerics/complex.ts';
import { interpolate } from '../interpolate.ts';
import { fromPolar } from '../polar.ts';
import { mapParts } from '../samples.ts';
import type { StoredRf } from './event-tables.ts';

const MOST_SAMPLES = 2 ** 17;

/** Held samples in Hz, without the event's offsets. `step` is in RF rasters. */
export interface Held {
  rf: ComplexArray;
  step: number;
}

/** Channels follow one another in the shapes, and the time starts again for each. */
export function channelsOf(event: StoredRf): StoredRf[] {
  const { times, magnitude, phaseCycles } = event;
  if (!times) return [event];
  const starts = Array.from(times.keys()).filter((j) => j === 0 || times[j] < times[j - 1]);
  return starts.map((from, k) => {
    const part = (values: Float64Array): Float64Array => values.subarray(from, starts[k + 1]);
    return { ...event, times: part(times), magnitude: part(magnitude), phaseCycles: part(phaseCycles) };
  });
}

/** Times at the middles of equal steps say only that the dwell is not the raster. */
function evenStep(times: Float64Array): number | undefined {
  const step = 2 * times[0];
  return step > 0 && times.every((time, j) => Math.abs(time / step - j - 0.5) < 0.01) ? step : undefined;
}

export function lengthInRasters({ times, magnitude, long }: StoredRf): number {
  if (!times) return magnitude.length * (long?.step ?? 1);
  const step = evenStep(times);
  return step ? step * times.length : Math.ceil(times[times.length - 1] - 1e-6);
}

export function heldSamples(event: StoredRf): Held {
  const { times, magnitude, phaseCycles, amplitudeHz, long } = event;
  const points = fromPolar(
    magnitude.map((value) => value * amplitudeHz),
    phaseCycles,
    1,
  );
  const even = times && evenStep(times);
  if (!times || even) return { rf: points, step: even ?? long?.step ?? 1 };
  const length = Math.max(lengthInRasters(event), 1);
  const count =
    length <= MOST_SAMPLES
      ? length
      : ([10, 100, 1000].map((step) => length / step).find((each) => Number.isInteger(each) && each <= MOST_SAMPLES) ??
        MOST_SAMPLES);
  const step = length / count;
  const joined = (part: Float64Array): Float64Array =>
    Float64Array.from({ length: count }, (_, j) => interpolate(times, part, (j + 0.5) * step));
  return { rf: mapParts(points, joined), step };
}
