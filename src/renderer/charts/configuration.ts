import { Chart, LinearScale, LineController, LogarithmicScale, type ChartOptions, type Plugin } from 'chart.js';
import zoom from 'chartjs-plugin-zoom';
import { drawLimits, drawRegions, drawSeries } from './curves.ts';
import { COLOUR_BAR_WIDTH_PX, drawColourBar, drawMap } from './heat-map.ts';
import type { Palette } from './palette.ts';
import type { Plot } from './plot.ts';
import { scalesOf } from './scales.ts';

// No title or legend: on screen they are HTML, and every plugin slows every redraw.
Chart.register(LineController, LinearScale, LogarithmicScale, zoom);
Chart.defaults.font.family = "'Inter Variable', system-ui, sans-serif";
Chart.defaults.font.size = 11;

const FONT = `${Chart.defaults.font.size}px ${Chart.defaults.font.family}`;

export function optionsOf(plot: Plot, palette: Palette): ChartOptions<'line'> {
  return {
    animation: false,
    maintainAspectRatio: false,
    events: [],
    layout: { autoPadding: false, padding: { top: 6, right: plot.map ? COLOUR_BAR_WIDTH_PX : 0 } },
    scales: scalesOf(plot, palette),
  };
}

/** Draws all that lies within the axes. */
export function contentPlugin(current: () => { plot: Plot; palette: Palette }): Plugin<'line'> {
  return {
    id: 'content',
    beforeDatasetsDraw(chart) {
      const { plot, palette } = current();
      if (plot.map) {
        drawMap(chart, plot.map);
        drawColourBar(chart, plot.map, palette, FONT);
      }
      drawRegions(chart, plot, palette);
      drawSeries(chart, plot, palette);
      drawLimits(chart, plot, palette, FONT);
    },
  };
}
