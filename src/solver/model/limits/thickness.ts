// A slice's thickness is its full width at half the height asked for.
import { sliceCentres } from '../request/geometry.ts';
import type { DesignRequest, PulseType } from '../request/schema.ts';
import { significant, toRadians } from '../units.ts';
import { SLACK, type PowerWindow, type Rule } from './rule.ts';

export const DEFAULT_WIDTH_TOLERANCE = 0.01;
/** A lobe may always reach this, or else the stop ripple. It is counted below `LOBE_CEILING` of the height. */
export const MAX_LOBE = 0.05;
export const LOBE_CEILING = 0.9;
/** Of the thickness: what a solver's last digits and a format's rounding may add. */
const WIDTH_SLACK = 5e-4;
/** Least energy can leave a shelf at half height. It is kept this far from it, or rounding would move the edge. */
const CLEARANCE = 1e-4;
const HEIGHT_SCALE = 0.1;

/** Height from |β|², with 1 at the flip asked for: |Mxy| for an excitation up to 90°, and 1 − Mz otherwise. */
export function heightOf(type: PulseType, flipDeg: number): (power: number) => number {
  const flip = toRadians(flipDeg);
  if (type === 'excitation' && flipDeg <= 90)
    return (power) => (2 * Math.sqrt(Math.max(0, power * (1 - power)))) / Math.sin(flip);
  return (power) => power / Math.sin(flip / 2) ** 2;
}

/** The least |β|² at which a slice has this height. */
export function powerAtHeight(type: PulseType, flipDeg: number, height: number): number {
  const flip = toRadians(flipDeg);
  if (type === 'excitation' && flipDeg <= 90) return Math.sin(Math.asin(height * Math.sin(flip)) / 2) ** 2;
  return height * Math.sin(flip / 2) ** 2;
}

/** An import, a band table and a pulse stored without the field have no thickness to hold. */
export function holdsThickness({ widthTolerance = 1, profile, gradientShape }: DesignRequest): boolean {
  return widthTolerance < 1 && !profile && gradientShape !== 'none';
}

export const maxLobeOf = ({ stopRipple }: DesignRequest): number => Math.max(MAX_LOBE, stopRipple);

/** In cycles from a slice's centre. */
const stopEdgeOf = ({ timeBandwidth, transitionFraction }: DesignRequest): number =>
  ((1 + transitionFraction) * timeBandwidth) / 2;

/** At least half the height across the thinnest slice allowed, and at most half beyond the thickest. */
function edgeWindows(request: DesignRequest): PowerWindow[] {
  const { type, flipDeg, timeBandwidth, widthTolerance = 1 } = request;
  const powerAt = (height: number): number => powerAtHeight(type, flipDeg, height);
  const scale = powerAt(0.5 + HEIGHT_SCALE) - powerAt(0.5);
  const [thinnest, thickest] = [1 - widthTolerance, 1 + widthTolerance].map((share) => (share * timeBandwidth) / 2);
  const stopEdge = Math.max(stopEdgeOf(request), thickest);
  const inside = { low: powerAt(0.5 + CLEARANCE), high: 1, scale };
  const outside = { low: 0, high: powerAt(0.5 - CLEARANCE), scale };
  return sliceCentres(request).flatMap((centre) => [
    { from: centre - stopEdge, to: centre - thickest, ...outside },
    { from: centre - thinnest, to: centre + thinnest, ...inside },
    { from: centre + thickest, to: centre + stopEdge, ...outside },
  ]);
}

export const thickness: Rule = {
  field: 'widthTolerance',
  breach(request, { thicknessMm }) {
    const { sliceMm, widthTolerance = 1 } = request;
    if (!holdsThickness(request) || thicknessMm === null) return undefined;
    if (Math.abs(thicknessMm / sliceMm - 1) <= widthTolerance + WIDTH_SLACK) return undefined;
    return `The slice is ${significant(thicknessMm)} mm thick, not within ${significant(100 * widthTolerance)} % of ${sliceMm} mm.`;
  },
  windows: (request) => (holdsThickness(request) ? edgeWindows(request) : []),
};

export const lobes: Rule = {
  field: 'widthTolerance',
  breach(request, { lobe }) {
    const limit = maxLobeOf(request);
    if (!holdsThickness(request) || lobe === null || lobe <= SLACK * limit) return undefined;
    return `A lobe beside the slice rises by ${significant(100 * lobe)} %, and the limit is ${significant(100 * limit)} %.`;
  },
  descents(request) {
    if (!holdsThickness(request)) return [];
    const shape = { height: heightOf(request.type, request.flipDeg), rise: maxLobeOf(request), ceiling: LOBE_CEILING };
    return sliceCentres(request).flatMap((start) =>
      [-1, 1].map((side) => ({ start, end: start + side * stopEdgeOf(request), ...shape })),
    );
  },
};
