// Draws straight from a plot's arrays. Chart.js's datasets cost an object a point, and snap lines to whole pixels.
import type { Chart, Scale } from 'chart.js';
import { drawPoint } from 'chart.js/helpers';
import { strokeOf, type Palette } from './palette.ts';
import { scaleIdOf, type Plot, type Series } from './plot.ts';

/** A point this near the last one drawn changes nothing that can be seen. */
const LEAST_STEP_PX = 0.75;

function clipped({ ctx, chartArea }: Chart, { top, height }: Scale, marginPx: number, draw: () => void): void {
  ctx.save();
  ctx.beginPath();
  ctx.rect(chartArea.left - marginPx, top - marginPx, chartArea.width + 2 * marginPx, height + 2 * marginPx);
  ctx.clip();
  draw();
  ctx.restore();
}

function strokeLine(ctx: CanvasRenderingContext2D, { x, y }: Series, across: Scale, up: Scale): void {
  let [lastLeft, lastTop] = [NaN, NaN];
  ctx.beginPath();
  for (let index = 0; index < x.length; index++) {
    const left = across.getPixelForValue(x[index]);
    const top = Number.isFinite(y[index]) ? up.getPixelForValue(y[index]) : NaN;
    const isNear = Math.abs(left - lastLeft) + Math.abs(top - lastTop) < LEAST_STEP_PX;
    if (isNear && Number.isFinite(y[index + 1])) continue;
    // The canvas ignores a point that is not a number.
    if (Number.isNaN(lastLeft + lastTop)) ctx.moveTo(left, top);
    else ctx.lineTo(left, top);
    lastLeft = left;
    lastTop = top;
  }
  ctx.stroke();
}

export function drawSeries(chart: Chart, plot: Plot, palette: Palette): void {
  const { ctx, scales } = chart;
  // The first series goes on top.
  for (const [index, series] of [...plot.series.entries()].reverse()) {
    const { x, y, style = index, shape = 'line' } = series;
    const { colour, dash, marker } = strokeOf(palette, style);
    const up = scales[scaleIdOf(series)];
    const point = { pointStyle: marker, radius: x.length > 60 ? 1.5 : 3.5, borderWidth: 1 };
    clipped(chart, up, shape === 'line' ? 1 : point.radius + 1, () => {
      Object.assign(ctx, { strokeStyle: colour, fillStyle: colour, lineWidth: 1.6, lineJoin: 'bevel' });
      for (let at = 0; shape !== 'line' && at < x.length; at++) {
        if (Number.isFinite(y[at])) drawPoint(ctx, point, scales.x.getPixelForValue(x[at]), up.getPixelForValue(y[at]));
      }
      ctx.setLineDash(dash);
      if (shape !== 'markers') strokeLine(ctx, series, scales.x, up);
    });
  }
}

export function drawRegions(chart: Chart, { regions = [] }: Plot, palette: Palette): void {
  const { ctx, scales } = chart;
  clipped(chart, scales.y, 0, () => {
    Object.assign(ctx, { strokeStyle: palette.regionEdge, lineWidth: 1 });
    for (const { xMin, xMax, yMin, yMax } of regions) {
      const [left, right] = [xMin, xMax].map((x) => scales.x.getPixelForValue(x));
      const [top, bottom] = [yMax ?? scales.y.max, yMin ?? scales.y.min].map((y) => scales.y.getPixelForValue(y));
      ctx.fillStyle = yMin === undefined ? palette.band : palette.region;
      ctx.fillRect(left, top, right - left, bottom - top);
      if (yMin !== undefined) ctx.strokeRect(left, top, right - left, bottom - top);
    }
  });
}

export function drawLimits(chart: Chart, { limits = [] }: Plot, palette: Palette, font: string): void {
  const { ctx, scales, chartArea } = chart;
  for (const { label, y } of limits) {
    const top = Math.round(scales.y.getPixelForValue(y)) + 0.5;
    clipped(chart, scales.y, 0, () => {
      Object.assign(ctx, { strokeStyle: palette.limit, fillStyle: palette.limit, lineWidth: 1, font });
      ctx.setLineDash([3, 3]);
      ctx.beginPath();
      ctx.moveTo(chartArea.left, top);
      ctx.lineTo(chartArea.right, top);
      ctx.stroke();
      // A halo keeps the label readable over a curve that rides the limit.
      ctx.setLineDash([]);
      Object.assign(ctx, { strokeStyle: palette.surface, lineWidth: 5, lineJoin: 'round', textBaseline: 'top' });
      ctx.strokeText(label, chartArea.left + 5, top + 4);
      ctx.fillText(label, chartArea.left + 5, top + 4);
    });
  }
}
