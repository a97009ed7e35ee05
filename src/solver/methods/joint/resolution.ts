// How finely a sketch is cut in time, and how far out its stop band is watched.
import type { DesignRequest } from '../../model/request/schema.ts';
import { hzPerUt } from '../../model/units.ts';
import { stepsOnRaster, tickMsOf } from './raster.ts';
import { bandReachMm, fovReachMm, rowsOf } from './regions.ts';
import { areaOf, areEqual, equalSteps, resampled } from './resample.ts';
import { sum, type Sketch } from './sketch.ts';

export interface Cut {
  /** Steps for each cycle of precession. */
  fineness: number;
  reachMm: number;
  forRaster?: boolean;
}

/** Far from the slices a smooth pulse does little, so the search watches only this many thicknesses beyond them. */
const NEAR_SLICES = 6;
/** Or this many transitions, if that is less. */
const NEAR_TRANSITIONS = 16;

export function nearReachMm(request: DesignRequest): number {
  const { count = 1, separationMm = 0 } = request.bands ?? {};
  return Math.min(
    fovReachMm(request),
    bandReachMm(request) +
      Math.max(
        Math.min(NEAR_SLICES, NEAR_TRANSITIONS * request.transitionFraction) * request.sliceMm,
        count > 1 ? separationMm : 0,
      ),
  );
}

/** The last stages' steps follow spins out to here. */
export const farReachMm = (request: DesignRequest): number => Math.min(fovReachMm(request), 2 * nearReachMm(request));

/** For each lobe: `fineness` steps for each cycle that the farthest spin precesses. */
function stepCounts(request: DesignRequest, { lobes, re, im }: Sketch, reachMm: number, fineness: number): number[] {
  const farthestHz = Math.max(...rowsOf(request).flatMap(({ from, to }) => [Math.abs(from), Math.abs(to)]));
  const turns = sum(re.map((value, j) => Math.hypot(value, im[j]))) / (2 * Math.PI);
  // A band's carrier needs more steps than a stop band at the same place.
  const spanMm = reachMm + bandReachMm(request) - ((1 + request.transitionFraction) * request.sliceMm) / 2;
  return lobes.map(({ nodesMtPerM, stepsMs }) => {
    const path = areaOf({ nodesMtPerM: nodesMtPerM.map(Math.abs), stepsMs });
    const cycles = (path * hzPerUt(request.nucleus) * spanMm + 3 * farthestHz * sum(stepsMs)) / 1000;
    const least = lobes.length > 1 ? 6 : 24 + 6 * turns;
    return Math.ceil(fineness * Math.max(cycles, least));
  });
}

/** Steps are kept until they are fewer than this share of those wanted. */
const ENOUGH = 0.7;

/**
 * The sketch on equal steps. `stretch` scales its duration. Steps that are equal already are kept or split, which
 * leaves the profile as it is. With `forRaster`, steps that are nearly ticks become ticks.
 */
export function recut(
  request: DesignRequest,
  sketch: Sketch,
  { reachMm, fineness, forRaster }: Cut,
  stretch = 1,
): Sketch {
  const wanted = stepCounts(request, sketch, reachMm, fineness);
  const stepsOfLobes = sketch.lobes.map(({ pace, stepsMs }, k) => {
    const durationMs = stretch * sum(stepsMs);
    const ticks = Math.round(durationMs / tickMsOf(request));
    const isEqual = pace === 'time' && areEqual(stepsMs);
    const count = isEqual ? stepsMs.length * Math.ceil((ENOUGH * wanted[k]) / stepsMs.length) : wanted[k];
    return equalSteps(durationMs, forRaster ? stepsOnRaster(request, count, ticks) : Math.min(count, ticks));
  });
  // Stairs leak beyond the spins that have been watched.
  return resampled(sketch, stepsOfLobes, sketch.lobes[0].pace === 'time' && reachMm <= nearReachMm(request));
}
