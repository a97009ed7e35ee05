import { scaleIdOf, type Axis, type Plot, type Series } from './plot.ts';

export interface Range {
  min: number;
  max: number;
}

const MARGIN = 0.06;

/** The axis's own ends where it has them, and else those of the values. */
function rangeOf(axis: Axis, values: number[], padded: boolean): Range {
  const { logarithmic, atLeast = [] } = axis;
  const [toLinear, back] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  const known = [...values, ...atLeast].map(toLinear).filter(Number.isFinite);
  const low = axis.min === undefined ? Math.min(...(known.length > 0 ? known : [0])) : toLinear(axis.min);
  const high = axis.max === undefined ? Math.max(low, ...known) : toLinear(axis.max);
  const margin = high > low ? (padded ? MARGIN * (high - low) : 0) : MARGIN * Math.abs(high) || 1;
  return { min: axis.min ?? back(low - margin), max: axis.max ?? back(high + margin) };
}

function extremesWithin({ x, y }: Series, across: Range): number[] {
  let low = Infinity;
  let high = -Infinity;
  for (let index = 0; index < x.length; index++) {
    if (x[index] < across.min || x[index] > across.max) continue;
    if (y[index] < low) low = y[index];
    if (y[index] > high) high = y[index];
  }
  return [low, high];
}

/** What each scale spans, by its id. A vertical one fits what is in view, with a margin. */
export function rangesOf({ x, y, lanes = [], series, limits = [] }: Plot): Record<string, Range> {
  const everywhere = { min: -Infinity, max: Infinity };
  const ends = series.flatMap((curve) => extremesWithin({ ...curve, y: curve.x }, everywhere));
  const ranges: Record<string, Range> = { x: rangeOf(x, ends, x.padded ?? false) };
  const fit = (axis: Axis, lane: number | undefined, further: number[] = []): void => {
    const values = series.filter((curve) => curve.lane === lane).flatMap((curve) => extremesWithin(curve, ranges.x));
    ranges[scaleIdOf({ lane })] = rangeOf(axis, [...values, ...further], true);
  };
  fit(
    y,
    undefined,
    limits.map((limit) => limit.y),
  );
  lanes.forEach((axis, lane) => fit(axis, lane));
  return ranges;
}
