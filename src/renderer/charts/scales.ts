import type { ChartOptions, Scale } from 'chart.js';
import type { Palette } from './palette.ts';
import { axisTitle, scaleIdOf, type Axis, type Plot } from './plot.ts';
import { rangesOf, type Range } from './ranges.ts';
import { linearTicks, logarithmicTicks, tickLabel } from './ticks.ts';

type Scales = NonNullable<ChartOptions<'line'>['scales']>;

const TICK_SPACING_PX = { across: 58, up: 26 };
const HEIGHT_SHARES = { main: 4, lane: 1, gap: 0.3 };
const TITLE_AND_TICK_PX = 24;
const CHARACTER_PX = 6.5;

/** Sizes that seldom change keep the plot still while a slider moves, and spare Chart.js a second pass at layout. */
function fitSteadily(scale: Scale): void {
  if (scale.isHorizontal()) {
    Object.assign(scale, { paddingLeft: 0, paddingRight: 14 });
  } else {
    const characters = Math.max(4, ...scale.ticks.map(({ label = '' }) => label.length));
    Object.assign(scale, { width: TITLE_AND_TICK_PX + CHARACTER_PX * characters, paddingTop: 0, paddingBottom: 0 });
  }
}

/** `share` is the part of the height that a vertical axis takes. */
function scaleOf(axis: Axis, range: Range, palette: Palette, share?: number): Scales[string] {
  return {
    type: (axis.logarithmic ? 'logarithmic' : 'linear') as 'linear',
    position: share === undefined ? 'bottom' : 'left',
    ...range,
    bounds: 'data',
    afterBuildTicks(scale: Scale) {
      const { width, height } = scale.chart;
      const { across, up } = TICK_SPACING_PX;
      const intervals = share === undefined ? (width - 60) / across : (share * (height - 40)) / up;
      const values = axis.ticks ?? (axis.logarithmic ? logarithmicTicks : linearTicks)(scale.min, scale.max, intervals);
      scale.ticks = values.map((value) => ({ value }));
    },
    afterFit: fitSteadily,
    title: { display: true, text: axisTitle(axis), color: palette.text, padding: 1 },
    border: { color: palette.axis },
    grid: { color: palette.grid, tickColor: palette.axis, tickLength: 4 },
    ticks: {
      color: palette.text,
      padding: 3,
      maxRotation: 0,
      autoSkip: false,
      sampleSize: 1,
      callback: (value) => tickLabel(Number(value)),
    },
  };
}

/** The main axis over its lanes. In a stack, the scale of greatest `weight` is on top. */
export function scalesOf(plot: Plot, palette: Palette): Scales {
  const { x, y, lanes = [] } = plot;
  const { main, lane, gap } = HEIGHT_SHARES;
  const ranges = rangesOf(plot);
  const total = lanes.reduce((sum, { share = lane }) => sum + share + gap, main);
  const stack = 'lanes';
  const hidden = { display: false };
  const scales: Scales = {
    x: scaleOf(x, ranges.x, palette),
    y: { ...scaleOf(y, ranges.y, palette, main / total), stack, stackWeight: main, weight: 0 },
  };
  lanes.forEach((axis, index) => {
    const { share = lane } = axis;
    const id = scaleIdOf({ lane: index });
    scales[`gap${index}`] = {
      type: 'linear',
      position: 'left',
      stack,
      stackWeight: gap,
      weight: -1 - 2 * index,
      afterBuildTicks: (scale) => (scale.ticks = []),
      ticks: hidden,
      grid: hidden,
      border: hidden,
    };
    scales[id] = {
      ...scaleOf(
        { ...axis, label: axis.short ?? axis.unit ?? '', unit: undefined },
        ranges[id],
        palette,
        share / total,
      ),
      stack,
      stackWeight: share,
      weight: -2 - 2 * index,
    };
  });
  return scales;
}
