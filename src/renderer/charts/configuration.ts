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
} from 'chart.js';
import annotation, { type AnnotationOptions } from 'chartjs-plugin-annotation';
import zoom from 'chartjs-plugin-zoom';
import { COLOUR_BAR_WIDTH_PX, heatMapPlugin } from './heat-map.ts';
import { strokeOf, type Palette } from './palette.ts';
import type { Plot } from './plot.ts';
import { scalesOf } from './scales.ts';

Chart.register(LineController, LineElement, PointElement, LinearScale, LogarithmicScale, Legend, Title);
Chart.register(annotation, zoom);
Chart.defaults.font.family = "'Inter Variable', system-ui, sans-serif";
Chart.defaults.font.size = 11;

export type LineChart = Chart<'line', Point[]>;

function annotationsOf({ regions = [], limits = [] }: Plot, palette: Palette): AnnotationOptions[] {
  return [
    ...regions.map((region): AnnotationOptions => ({
      type: 'box',
      ...region,
      yScaleID: 'y',
      adjustScaleRange: false,
      drawTime: 'beforeDatasetsDraw',
      backgroundColor: region.yMin === undefined ? palette.band : palette.region,
      borderColor: palette.regionEdge,
      borderWidth: region.yMin === undefined ? 0 : 1,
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
    scales: scalesOf(plot, palette),
    plugins: { legend: { display: false }, annotation: { annotations: annotationsOf(plot, palette) } },
  };
}

export function pluginsOf(current: () => { plot: Plot; palette: Palette }): Plugin<'line'>[] {
  const font = `${Chart.defaults.font.size}px ${Chart.defaults.font.family}`;
  return [heatMapPlugin(() => ({ map: current().plot.map, palette: current().palette, font }))];
}
