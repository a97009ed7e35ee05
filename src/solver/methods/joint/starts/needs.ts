// Rough sizes of what a request needs, from filter design. They only place the starts.
import { dInfinity, type SpectralRow } from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { hzPerUt, toRadians } from '../../../model/units.ts';
import { rowsOf, windowOf } from '../regions.ts';
import { radiansPerUtMs } from '../sketch.ts';

/** Transition width × span, for a β that has the request's ripples. */
export function transitionCycles(request: DesignRequest): number {
  const { flipDeg, passRipple, stopRipple } = request;
  const { middle, half } = windowOf(request, { flipDeg, ripple: passRipple });
  const [low, high] = [Math.sin(middle - half), Math.sin(Math.min(middle + half, Math.PI / 2))];
  const leak = Math.sin(windowOf(request, { flipDeg: 0, ripple: stopRipple }).half) / high;
  return Math.max(0.7, dInfinity(Math.min((high - low) / (high + low), 0.05), Math.min(leak, 0.3)));
}

/** The span of k, in cycles across one slice. */
export function sliceCycles(request: DesignRequest): number {
  return Math.max(1.4, transitionCycles(request) / Math.min(request.transitionFraction, 1));
}

export const tippedRows = (request: DesignRequest): SpectralRow[] =>
  rowsOf(request).filter(({ flipDeg }) => flipDeg > 0);

/** The time that it takes to tell apart the closest two rows with different flips; 0 if all are alike. */
export function resolvingMs(request: DesignRequest): number {
  const rows = rowsOf(request);
  const gaps = rows.flatMap((low) =>
    rows.filter((high) => high.from >= low.to && high.flipDeg !== low.flipDeg).map((high) => high.from - low.to),
  );
  return Math.min(1000, (1000 * transitionCycles(request)) / Math.min(...gaps));
}

/** The least time in which the limits on peak and energy allow a rotation of `turn` radians; 0 without them. */
export function turningMs(
  { peakLimitUt = Infinity, energyLimitUt2Ms = Infinity, nucleus }: DesignRequest,
  turn: number,
): number {
  const utMs = turn / radiansPerUtMs(hzPerUt(nucleus));
  return Math.max(utMs / peakLimitUt, (utMs * utMs) / energyLimitUt2Ms);
}

export const flipOf = ({ flipDeg }: DesignRequest): number => toRadians(flipDeg);
