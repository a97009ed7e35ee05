/** What a plot shows, apart from how it is drawn: the screen, PNG and CSV files and the report all start here. */
export interface Plot {
  title: string;
  x: Axis;
  y: Axis;
  /** Low strips under the main axis, which share its x axis as in a sequence diagram. */
  lanes?: Axis[];
  series: Series[];
  /** Where the curve is permitted to lie. */
  regions?: Region[];
  limits?: LimitLine[];
  map?: HeatMap;
}

export interface Axis {
  label: string;
  unit?: string;
  /** The title of a lane, which has little room. Its unit by default. */
  short?: string;
  /** The height of a lane, where the main axis has 4. It is 1 by default. */
  share?: number;
  min?: number;
  max?: number;
  /** Shown at least, so that rounding noise is not blown up to fill the plot. */
  atLeast?: [number, number];
  /** Leaves a margin beyond the data, as vertical axes always do. */
  padded?: boolean;
  logarithmic?: boolean;
  /** Where the ticks go, in place of automatic ones. */
  ticks?: number[];
}

export interface Series {
  label: string;
  /** Ascending. */
  x: ArrayLike<number>;
  /** NaN leaves a gap. */
  y: ArrayLike<number>;
  /** Chooses a colour with its dash pattern and marker; the series' place in the plot by default. */
  style?: number;
  /** An index into the plot's `lanes`. */
  lane?: number;
  shape?: 'line' | 'markers' | 'line with markers';
}

export interface Region {
  xMin: number;
  xMax: number;
  /** Without these it is a faint band of full height. */
  yMin?: number;
  yMax?: number;
}

export interface LimitLine {
  label: string;
  y: number;
}

/** Values on an even grid, row by row: the one at (x[i], y[j]) is values[j × x.length + i]. */
export interface HeatMap {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  values: ArrayLike<number>;
  scale: Axis & { min: number; max: number };
}

export function axisTitle({ label, unit }: Axis): string {
  return unit ? `${label} (${unit})` : label;
}

export function axisOf(plot: Plot, series: Series): Axis {
  return plot.lanes?.[series.lane ?? -1] ?? plot.y;
}

export function scaleIdOf({ lane }: Pick<Series, 'lane'>): string {
  return lane === undefined ? 'y' : `lane${lane}`;
}

/** The series that a legend lists: one of each style. */
export function legendOf({ series }: Plot): (Pick<Series, 'label' | 'shape'> & { style: number })[] {
  const entries = series.map(({ label, shape, style }, index) => ({ label, shape, style: style ?? index }));
  return entries.filter((entry, index) => entries.findIndex(({ style }) => style === entry.style) === index);
}

/** Index of the entry of an ascending array that lies nearest to `value`. */
export function nearestIndex(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle;
    else high = middle;
  }
  return value - ascending[low] <= ascending[high] - value ? low : high;
}
