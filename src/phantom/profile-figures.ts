// The same few figures for a measured profile and a predicted one, so that they can stand side by side.
import { fitPolynomial } from '../solver/numerics/polynomial/fit.ts';
import { crossing, highest } from '../solver/analysis/describe/survey.ts';
import { bandsOf, mmPerCycle, type Interval } from '../solver/model/request/geometry.ts';
import type { DesignRequest } from '../solver/model/request/schema.ts';
import { DEFAULT_FOV_MM, endsAtFov } from '../solver/model/request/shape.ts';
import { QUANTITY_OF_TYPE } from '../solver/analysis/plots/axis.ts';
import { sumOf } from '../formats/polar.ts';
import type { DrawnProfile } from './prediction.ts';
import { sweepHzPerMm } from './readout.ts';

/** A figure is null where the data do not cover the bands that it needs. */
export interface ProfileFigures {
  /** At half of a band's mean height; the mean over the bands. */
  thicknessMm: number | null;
  /** In its place, for a pulse that is not slice-selective. */
  bandwidthHz?: number | null;
  /** Half of the spread across a pass band, as a fraction of its mean height (of M0 for Mz); the worst band. */
  passRipple: number | null;
  /** The largest signal in the stop bands, as a fraction of the tallest band's mean height (of M0 for Mz). */
  stopRipple: number | null;
  /** The largest departure from a straight line across a pass band. */
  phaseErrorDeg: number | null;
}

const worstOf = (values: number[]): number | null => (values.length > 0 ? highest(values) : null);

/** NaN if the band runs off the data. */
function widthMm(positionsMm: number[], heights: number[], inside: number[], level: number): number {
  const edge = (side: 1 | -1): number => {
    let j = inside[inside.length >> 1];
    while (heights[j + side] >= level) j += side;
    return heights[j + side] < level ? crossing(positionsMm, heights, j, side, level) : NaN;
  };
  return edge(1) - edge(-1);
}

/** `positionsMm` are in the pulse's own frame, with any shift taken out. */
export function profileFigures(request: DesignRequest, positionsMm: number[], profile: DrawnProfile): ProfileFigures {
  const isMz = QUANTITY_OF_TYPE[request.type] === 'mz';
  const heights = profile.values.map((value) => (value === null ? NaN : isMz ? 1 - value : value));
  const reachMm = (positionsMm[1] - positionsMm[0]) / 2;
  const pointsIn = ({ from, to }: Interval): number[] => {
    // A pass band can be narrower than a pixel.
    const margin = (to - from) * mmPerCycle(request) < 2 * reachMm ? reachMm : 0;
    const [low, high] = [from * mmPerCycle(request) - margin, to * mmPerCycle(request) + margin];
    return positionsMm.flatMap((mm, j) => (mm >= low && mm <= high && !Number.isNaN(heights[j]) ? j : []));
  };
  const bands = bandsOf(request);
  const passes = bands
    .filter((band) => band.flipDeg > 0)
    .map(pointsIn)
    .map((points) => ({ points, mean: sumOf(points.map((j) => heights[j])) / points.length }))
    .filter(({ mean }) => mean > 0);
  const tallest = isMz ? 1 : highest(passes.map(({ mean }) => mean));
  const reachOfStopMm = endsAtFov(request) ? (request.fovMm ?? DEFAULT_FOV_MM) / 2 : Infinity;
  const stops = bands.filter((band) => band.flipDeg === 0 && passes.length > 0);
  const leaks = stops.flatMap(pointsIn).filter((j) => Math.abs(positionsMm[j]) <= reachOfStopMm);

  const widths = passes.map(({ points, mean }) => widthMm(positionsMm, heights, points, mean / 2)).filter(isFinite);
  const spreads = passes.map(({ points, mean }) => {
    const values = points.map((j) => heights[j]);
    return (Math.max(...values) - Math.min(...values)) / (isMz ? 2 : 2 * mean);
  });
  const bends = passes.flatMap(({ points }) => {
    const phased = points.filter((j) => typeof profile.phaseDeg?.[j] === 'number');
    const degrees = phased.map((j) => profile.phaseDeg?.[j] ?? 0);
    return phased.length > 2 ? fitPolynomial(phased, degrees, 1).worst : [];
  });
  const [width, slope] = [widths.length > 0 ? sumOf(widths) / widths.length : null, sweepHzPerMm(request)];
  return {
    ...(slope ? { thicknessMm: null, bandwidthHz: width && width * slope } : { thicknessMm: width }),
    passRipple: worstOf(spreads),
    stopRipple: worstOf(leaks.map((j) => Math.abs(heights[j]) / tallest)),
    phaseErrorDeg: worstOf(bends),
  };
}
