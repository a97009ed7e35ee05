import {
  Chart,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Title,
  type ChartDataset,
  type ChartOptions,
  type Plugin,
  type Point,
  type ScaleOptions,
} from 'chart.js';
import annotation, { type AnnotationOptions } from 'chartjs-plugin-annotation';
import zoom from 'chartjs-plugin-zoom';
import { tidy } from '../numbers.ts';
import { COLOUR_BAR_WIDTH_PX, heatMapPlugin } from './heat-map.ts';
import { strokeOf, type Palette } from './palette.ts';
import { axisTitle, type Axis, type Plot } from './plot.ts';

Chart.register(LineController, LineElement, PointElement, LinearScale, LogarithmicScale, Legend, Title);
Chart.register(annotation, zoom);
Chart.defaults.font.family = "'Inter Variable', system-ui, sans-serif";
Chart.defaults.font.size = 11;

export type LineChart = Chart<'line', Point[]>;

function tickLabel(value: number, logarithmic = false): string {
  if (!logarithmic) return String(tidy(Number(value.toFixed(10)))).replace('-', '−');
  return (value < 1e-3 || value >= 1e5 ? value.toExponential(0) : String(tidy(value))).replace('-', '−');
}

/** Keeps the decades of a logarithmic axis, with 2 and 5 between them when it is short. */
function isRoundTick(value: number, decades: number): boolean {
  const leading = Number(value.toExponential(3).split('e')[0]);
  return decades < 0.8 || (decades < 2.5 ? [1, 2, 5] : [1]).includes(leading);
}

function scaleOf(axis: Axis, palette: Palette, position: 'bottom' | 'left' | 'right'): ScaleOptions {
  const shared = {
    position,
    min: axis.min,
    max: axis.max,
    suggestedMin: axis.atLeast?.[0],
    suggestedMax: axis.atLeast?.[1],
    grace: axis.padded ? '10%' : 0,
    bounds: position === 'bottom' || axis.padded ? ('data' as const) : ('ticks' as const),
    title: { display: true, text: axisTitle(axis), color: palette.text, padding: 1 },
    border: { color: palette.axis },
    grid: { color: palette.grid, tickColor: palette.axis, tickLength: 4, drawOnChartArea: position !== 'right' },
    ticks: {
      color: palette.text,
      padding: 3,
      maxRotation: 0,
      autoSkipPadding: position === 'bottom' ? 16 : 6,
      includeBounds: false,
      callback: (value: number | string) => tickLabel(Number(value), axis.logarithmic),
    },
  };
  if (!axis.logarithmic) {
    return {
      ...shared,
      type: 'linear',
      afterBuildTicks(scale) {
        if (axis.ticks) scale.ticks = axis.ticks.map((value) => ({ value }));
      },
    };
  }
  return {
    ...shared,
    type: 'logarithmic',
    afterBuildTicks(scale) {
      scale.ticks = scale.ticks.filter(({ value }) => isRoundTick(value, Math.log10(scale.max / scale.min)));
    },
  };
}

/** Chart.js stacks scales from the bottom up, in the order given. */
function verticalScales({ y, lanes = [] }: Plot, palette: Palette): Record<string, ScaleOptions> {
  const main = scaleOf(y, palette, 'left');
  if (lanes.length === 0) return { y: main };
  const strips = lanes.map((lane, index) => {
    const scale = scaleOf(lane, palette, 'left');
    const title = { display: true, text: [lane.label, `(${lane.unit})`], color: palette.text, padding: 0 };
    const gap = { type: 'linear', ticks: { display: false }, grid: { display: false }, border: { display: false } };
    return [
      [`gap${index}`, { ...gap, stack: 'lanes', stackWeight: 0.35 }],
      [`lane${index}`, { ...scale, title, stack: 'lanes', stackWeight: 1 }],
    ];
  });
  return Object.fromEntries([...strips.flat().reverse(), ['y', { ...main, stack: 'lanes', stackWeight: 4 }]]);
}

function annotationsOf({ regions = [], limits = [] }: Plot, palette: Palette): AnnotationOptions[] {
  return [
    ...regions.map((region): AnnotationOptions => ({
      type: 'box',
      ...region,
      yScaleID: 'y',
      adjustScaleRange: false,
      drawTime: 'beforeDatasetsDraw',
      backgroundColor: palette.region,
      borderColor: palette.regionEdge,
      borderWidth: 1,
    })),
    ...limits.map(({ label, y }): AnnotationOptions => ({
      type: 'line',
      scaleID: 'y',
      value: y,
      borderColor: palette.limit,
      borderDash: [3, 3],
      borderWidth: 1,
      label: {
        display: true,
        content: label,
        position: 'start',
        padding: 2,
        font: { weight: 'normal' },
        color: palette.limit,
        backgroundColor: palette.surface,
      },
    })),
  ];
}

export function datasetsOf(plot: Plot, palette: Palette): ChartDataset<'line', Point[]>[] {
  return plot.series.map(({ label, x, y, style, onRight, lane, shape = 'line' }, index) => {
    const { colour, dash, marker } = strokeOf(palette, style ?? index);
    return {
      label,
      data: Array.from(x, (position, point) => ({ x: position, y: y[point] })),
      yAxisID: lane === undefined ? (onRight ? 'right' : 'y') : `lane${lane}`,
      borderColor: colour,
      backgroundColor: colour,
      borderDash: dash,
      borderWidth: 1.6,
      borderJoinStyle: 'round',
      stepped: shape === 'steps' && 'before',
      showLine: shape !== 'markers',
      pointStyle: marker,
      pointRadius: shape.endsWith('markers') ? (x.length > 60 ? 1.5 : 3.5) : 0,
    };
  });
}

export function optionsOf(plot: Plot, palette: Palette): ChartOptions<'line'> {
  return {
    animation: false,
    parsing: false,
    maintainAspectRatio: false,
    events: [],
    layout: { padding: { top: 6, right: plot.map ? COLOUR_BAR_WIDTH_PX : 4 } },
    scales: {
      x: scaleOf(plot.x, palette, 'bottom'),
      ...verticalScales(plot, palette),
      ...(plot.right && { right: scaleOf(plot.right, palette, 'right') }),
    } as ChartOptions<'line'>['scales'],
    plugins: { legend: { display: false }, annotation: { annotations: annotationsOf(plot, palette) } },
  };
}

export function pluginsOf(current: () => { plot: Plot; palette: Palette }): Plugin<'line'>[] {
  const font = `${Chart.defaults.font.size}px ${Chart.defaults.font.family}`;
  return [heatMapPlugin(() => ({ map: current().plot.map, palette: current().palette, font }))];
}
