// An RF event's samples, one transmit channel at a time.
import type { ComplexArray } from '../../solver/numerics/complex.ts';
import { interpolate } from '../interpolate.ts';
import { fromPolar } from '../polar.ts';
import { mapParts } from '../samples.ts';
import type { StoredRf } from './event-tables.ts';

const MOST_SAMPLES = 2 ** 17;
/** A shape is a running sum of rounded steps, which returns to zero only this closely. */
const RESIDUE = 1e-4;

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

/** Before version 1.4, the dead time and the ring-down are silent samples in the shape. `lead` of them came first. */
export function withoutPadding(event: StoredRf): { shapes: StoredRf; lead: number } {
  const { magnitude, phaseCycles, long } = event;
  const last = magnitude[magnitude.length - 1];
  const endsSilent = Math.abs(last) < RESIDUE && last === magnitude[magnitude.length - 2];
  const lead = magnitude.findIndex((value) => value !== 0);
  const end = endsSilent ? magnitude.findLastIndex((value) => value !== last) + 1 : magnitude.length;
  if (long || lead < 0 || end <= lead) return { shapes: event, lead: 0 };
  return {
    shapes: { ...event, magnitude: magnitude.subarray(lead, end), phaseCycles: phaseCycles.subarray(lead, end) },
    lead,
  };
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
