import { Chart, Legend, Title, type Plugin } from 'chart.js';
import { contentPlugin, optionsOf } from './configuration.ts';
import { COLOUR_BAR_WIDTH_PX } from './heat-map.ts';
import { PALETTES, strokeOf } from './palette.ts';
import { legendOf, type Plot } from './plot.ts';

const palette = PALETTES.light;

const paper: Plugin<'line'> = {
  id: 'paper',
  beforeDraw({ ctx, width, height }) {
    ctx.fillStyle = palette.surface;
    ctx.fillRect(0, 0, width, height);
  },
};

/** Draws a plot for print, with its title and legend, on white whatever the theme. */
export function plotImage(plot: Plot, widthPx: number, heightPx: number): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: widthPx, height: heightPx });
  const options = optionsOf(plot, palette);
  const legend = legendOf(plot).map(({ label, style }) => {
    const { colour, dash } = strokeOf(palette, style);
    return {
      text: label,
      strokeStyle: colour,
      lineDash: dash,
      lineWidth: 2,
      pointStyle: 'line' as const,
      fontColor: palette.text,
    };
  });
  const chart = new Chart(canvas, {
    type: 'line',
    data: { datasets: [] },
    plugins: [paper, Title, Legend, contentPlugin(() => ({ plot, palette }))],
    options: {
      ...options,
      layout: { autoPadding: false, padding: { top: 6, left: 8, right: plot.map ? COLOUR_BAR_WIDTH_PX + 8 : 8 } },
      responsive: false,
      devicePixelRatio: 2,
      plugins: {
        title: { display: true, text: plot.title, color: '#1a212b', font: { size: 13, weight: 600 }, padding: 4 },
        legend: {
          display: legend.length > 1,
          position: 'bottom',
          labels: { usePointStyle: true, pointStyleWidth: 30, generateLabels: () => legend },
        },
      },
    },
  });
  // Destroying a chart clears its canvas.
  const copy = Object.assign(document.createElement('canvas'), { width: canvas.width, height: canvas.height });
  copy.getContext('2d')?.drawImage(canvas, 0, 0);
  chart.destroy();
  return copy;
}
