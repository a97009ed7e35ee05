import { formatQuantity } from '../numbers.ts';
import { axisOf, nearestIndex, type Plot } from './plot.ts';

/** A place on a plot, in the units of its axes. */
export interface Cursor {
  x: number;
  y: number;
}

export interface Readout {
  /** The sample that the cursor has snapped to. */
  x: number;
  position: string;
  /** One a series; empty where a series has no sample near. */
  values: string[];
}

export function readoutAt(plot: Plot, cursor: Cursor): Readout | undefined {
  if (plot.map) {
    const { x, y, values, scale } = plot.map;
    const [column, row] = [nearestIndex(x, cursor.x), nearestIndex(y, cursor.y)];
    const place = `${formatQuantity(x[column], plot.x.unit, 4)}, ${plot.y.label} ${formatQuantity(y[row], plot.y.unit)}`;
    const value = formatQuantity(values[row * x.length + column], scale.unit);
    return { x: x[column], position: `${place}: ${scale.label} ${value}`, values: [] };
  }
  const candidates = plot.series.filter(({ x }) => x.length > 0).map(({ x }) => x[nearestIndex(x, cursor.x)]);
  if (candidates.length === 0) return undefined;
  const snapped = candidates.reduce((best, x) => (Math.abs(x - cursor.x) < Math.abs(best - cursor.x) ? x : best));
  const values = plot.series.map((series) => {
    const { x, y } = series;
    const inside = snapped >= x[0] && snapped <= x[x.length - 1];
    return inside ? formatQuantity(y[nearestIndex(x, snapped)], axisOf(plot, series).unit, 4) : '';
  });
  return { x: snapped, position: formatQuantity(snapped, plot.x.unit, 4), values };
}

/** The next x in a direction: a fraction of the view away, and at least the next sample. */
export function stepCursor(plot: Plot, from: number, distance: number): number {
  const samples = (plot.map ? [plot.map] : plot.series).flatMap(({ x }) => Array.from(x));
  const beyond = samples.filter((x) => (x - from) * distance > 0).sort((a, b) => a - b);
  return beyond.length === 0 ? from : beyond[nearestIndex(beyond, from + distance)];
}
