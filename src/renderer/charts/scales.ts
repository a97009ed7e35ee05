import type { ChartOptions, Scale } from 'chart.js';
import type { Palette } from './palette.ts';
import { axisTitle, type Axis, type Plot } from './plot.ts';
import { linearTicks, logarithmicTicks, tickLabel } from './ticks.ts';

type Scales = NonNullable<ChartOptions<'line'>['scales']>;

const TICK_SPACING_PX = { across: 58, up: 26 };
const HEIGHT_SHARES = { main: 4, lane: 1, gap: 0.3 };

function scaleOf(axis: Axis, palette: Palette, position: 'bottom' | 'left' | 'right', share = 1): Scales[string] {
  const isAcross = position === 'bottom';
  return {
    type: (axis.logarithmic ? 'logarithmic' : 'linear') as 'linear',
    position,
    min: axis.min,
    max: axis.max,
    suggestedMin: axis.atLeast?.[0],
    suggestedMax: axis.atLeast?.[1],
    bounds: 'data',
    afterDataLimits(scale: Scale) {
      if (isAcross && !axis.padded) return;
      const { min, max } = scale;
      const [factor, margin] = [(max / min) ** 0.05, 0.06 * (max - min)];
      if (axis.min === undefined) scale.min = axis.logarithmic ? min / factor : min - margin;
      if (axis.max === undefined) scale.max = axis.logarithmic ? max * factor : max + margin;
    },
    afterBuildTicks(scale: Scale) {
      const { width, height } = scale.chart;
      const intervals = isAcross ? (width - 60) / TICK_SPACING_PX.across : (share * (height - 40)) / TICK_SPACING_PX.up;
      const values = axis.ticks ?? (axis.logarithmic ? logarithmicTicks : linearTicks)(scale.min, scale.max, intervals);
      scale.ticks = values.map((value) => ({ value }));
    },
    title: { display: true, text: axisTitle(axis), color: palette.text, padding: 1 },
    border: { color: palette.axis },
    grid: { color: palette.grid, tickColor: palette.axis, tickLength: 4, drawOnChartArea: position !== 'right' },
    ticks: {
      color: palette.text,
      padding: 3,
      maxRotation: 0,
      autoSkip: false,
      callback: (value) => tickLabel(Number(value)),
    },
  };
}

/** The main axis over its lanes. In a stack, the scale of greatest `weight` is on top. */
function stackedScales(y: Axis, lanes: Axis[], palette: Palette): Scales {
  const { main, lane, gap } = HEIGHT_SHARES;
  const share = main / (main + lanes.length * (lane + gap));
  const hidden = { display: false };
  const scales: Scales = { y: { ...scaleOf(y, palette, 'left', share), stack: 'lanes', stackWeight: main, weight: 0 } };
  lanes.forEach((axis, index) => {
    const title = { display: true, text: axis.short ?? axis.unit, color: palette.text, padding: 1 };
    const place = { position: 'left', stack: 'lanes' } as const;
    scales[`gap${index}`] = {
      type: 'linear',
      ...place,
      stackWeight: gap,
      weight: -1 - 2 * index,
      ticks: hidden,
      grid: hidden,
      border: hidden,
    };
    scales[`lane${index}`] = {
      ...scaleOf(axis, palette, 'left', 0),
      ...place,
      stackWeight: lane,
      weight: -2 - 2 * index,
      title,
    };
  });
  return scales;
}

export function scalesOf({ x, y, right, lanes }: Plot, palette: Palette): Scales {
  return {
    x: scaleOf(x, palette, 'bottom'),
    ...(lanes ? stackedScales(y, lanes, palette) : { y: scaleOf(y, palette, 'left') }),
    ...(right && { right: scaleOf(right, palette, 'right') }),
  };
}
