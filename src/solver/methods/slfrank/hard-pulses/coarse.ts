// A slice's shape hardly depends on the sample count, and a step's time grows with its cube.
import { isMultiband, reachOf } from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import type { ComplexArray } from '../../../numerics/complex.ts';
import { resample } from '../../../numerics/resample.ts';
import { repeatAtBands } from '../../place-bands.ts';

const LEAST_SAMPLES = 64;
/** For each cycle from the slice's centre to its stop band. */
const SAMPLES_PER_CYCLE = 8;
/** A second solve pays only for at least this many times fewer samples. */
const LEAST_GAIN = 1.9;

/** One of a centred request's slices, on as few samples as give its shape. It is the request itself if that is no smaller. */
export function coarseSliceOf(request: DesignRequest): DesignRequest {
  if (request.profile) return request;
  const slice = isMultiband(request) ? { ...request, bands: undefined, peakLimitUt: undefined } : request;
  const samples = 16 * Math.ceil(Math.max(LEAST_SAMPLES, SAMPLES_PER_CYCLE * reachOf(slice)) / 16);
  return request.samples >= (slice === request ? LEAST_GAIN : 1) * samples ? { ...slice, samples } : slice;
}

/** A start for the whole request, from its coarse slice's pulse. */
export function startFromSlice(request: DesignRequest, slice: ComplexArray): ComplexArray {
  const fine = resample(slice, request.samples);
  return isMultiband(request) ? repeatAtBands(request, fine) : fine;
}
