import Papa from 'papaparse';
import { axisOf, axisTitle, type HeatMap, type Plot } from './plot.ts';

type Cell = string | number;

function mapRows(plot: Plot, { x, y, values, scale }: HeatMap): Cell[][] {
  const rows = Array.from(values, (value, index) => [x[index % x.length], y[Math.floor(index / x.length)], value]);
  return [[plot.x, plot.y, scale].map(axisTitle), ...rows];
}

/** Two columns a series, since series need not share their x values. */
function seriesRows(plot: Plot): Cell[][] {
  const header = plot.series.flatMap((series) => [
    axisTitle(plot.x),
    `${series.label}: ${axisTitle(axisOf(plot, series))}`,
  ]);
  const cell = (value: number): Cell => (Number.isFinite(value) ? value : '');
  const length = Math.max(0, ...plot.series.map(({ x }) => x.length));
  const rows = Array.from({ length }, (_, row) => plot.series.flatMap(({ x, y }) => [cell(x[row]), cell(y[row])]));
  return [header, ...rows];
}

/** The byte-order mark makes spreadsheets read µ and ° correctly; names are escaped so that none runs as a formula. */
export function plotCsv(plot: Plot): string {
  return `\ufeff${Papa.unparse(plot.map ? mapRows(plot, plot.map) : seriesRows(plot), { escapeFormulae: true })}\r\n`;
}
