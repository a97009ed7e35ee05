// How finely a sketch is cut in time, and how far out its stop band is watched.
import type { DesignRequest } from '../../model/request/schema.ts';
import { hzPerUt } from '../../model/units.ts';
import { tickMsOf } from './raster.ts';
import { bandReachMm, fovReachMm, rowsOf } from './regions.ts';
import { areaOf, equalSteps, resampled } from './resample.ts';
import { sum, type Sketch } from './sketch.ts';

/** Far from the slices a smooth pulse does little, so the search watches only this many thicknesses beyond them. */
const NEAR_SLICES = 6;

export function nearReachMm(request: DesignRequest): number {
  const { count = 1, separationMm = 0 } = request.bands ?? {};
  return Math.min(
    fovReachMm(request),
    bandReachMm(request) + Math.max(NEAR_SLICES * request.sliceMm, count > 1 ? separationMm : 0),
  );
}

/** For each lobe: `fineness` steps for each cycle that the farthest spin precesses, but no more than it has ticks. */
export function stepCounts(
  request: DesignRequest,
  { lobes, re, im }: Sketch,
  reachMm: number,
  fineness: number,
): number[] {
  const farthestHz = Math.max(...rowsOf(request).flatMap(({ from, to }) => [Math.abs(from), Math.abs(to)]));
  const turns = sum(re.map((value, j) => Math.hypot(value, im[j]))) / (2 * Math.PI);
  // A band's carrier needs more steps than a stop band at the same place.
  const spanMm = reachMm + bandReachMm(request) - ((1 + request.transitionFraction) * request.sliceMm) / 2;
  return lobes.map(({ nodesMtPerM, stepsMs }) => {
    const path = areaOf({ nodesMtPerM: nodesMtPerM.map(Math.abs), stepsMs });
    const cycles = (path * hzPerUt(request.nucleus) * spanMm + 3 * farthestHz * sum(stepsMs)) / 1000;
    const least = lobes.length > 1 ? 6 : 24 + 6 * turns;
    return Math.min(Math.ceil(fineness * Math.max(cycles, least)), Math.round(sum(stepsMs) / tickMsOf(request)));
  });
}

/** The sketch on equal steps. `stretch` scales its duration. */
export function recut(request: DesignRequest, sketch: Sketch, reachMm: number, fineness: number, stretch = 1): Sketch {
  const counts = stepCounts(request, sketch, reachMm, fineness);
  const isFit = sketch.lobes.every(
    ({ pace, stepsMs }, k) =>
      pace === 'time' && stepsMs.length >= 0.85 * counts[k] && stepsMs.every((ms) => ms === stepsMs[0]),
  );
  if (isFit && Math.abs(stretch - 1) < 1e-9) return sketch;
  return resampled(
    sketch,
    sketch.lobes.map(({ stepsMs }, k) => equalSteps(stretch * sum(stepsMs), counts[k])),
  );
}
