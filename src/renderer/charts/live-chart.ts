import { Chart, layouts, type ChartOptions, type Scale } from 'chart.js';
import { contentPlugin, optionsOf } from './configuration.ts';
import type { Palette } from './palette.ts';
import { axisTitle, type Plot } from './plot.ts';
import type { Range } from './ranges.ts';
import type { Cursor } from './readout.ts';
import { scalesOf } from './scales.ts';

type Ranges = Record<string, Range>;

const axesOf = ({ title, x, y }: Plot): string => [title, axisTitle(x), axisTitle(y)].join();
/** All of a plot's axes but their ranges and ticks. */
const frameOf = ({ x, y, lanes = [], map }: Plot): string =>
  [!!map, ...[x, y, ...lanes].map((axis) => [axisTitle(axis), axis.short, axis.share, axis.logarithmic])].join();

/** A chart on screen. It keeps its zoom while the data changes, for as long as the axes mean the same. */
export class LiveChart {
  readonly #chart: Chart<'line'>;
  readonly #onZoom: (zoomed: boolean) => void;
  #current: { plot: Plot; palette: Palette };
  #zoom?: Ranges;

  constructor(canvas: HTMLCanvasElement, plot: Plot, palette: Palette, onZoom: (zoomed: boolean) => void) {
    this.#current = { plot, palette };
    this.#onZoom = onZoom;
    this.#chart = new Chart(canvas, {
      type: 'line',
      data: { datasets: [] },
      options: this.#options(),
      plugins: [contentPlugin(() => this.#current)],
    });
  }

  show(plot: Plot, palette: Palette): void {
    if (axesOf(plot) !== axesOf(this.#current.plot)) this.#setZoom(undefined);
    const keepsFrame = palette === this.#current.palette && frameOf(plot) === frameOf(this.#current.plot);
    this.#current = { plot, palette };
    if (keepsFrame && !this.#zoom) this.#moveRanges();
    else this.#rebuild();
  }

  /** The plot as it is framed now. */
  get framed(): Plot {
    const { plot } = this.#current;
    const { x, y } = this.#zoom ?? {};
    return { ...plot, x: { ...plot.x, ...x }, y: { ...plot.y, ...y } };
  }

  get view(): { centre: Cursor; width: number; height: number } {
    const { x, y } = this.#chart.scales;
    const centre = { x: (x.min + x.max) / 2, y: (y.min + y.max) / 2 };
    return { centre, width: x.max - x.min, height: y.max - y.min };
  }

  cursorAt({ offsetX, offsetY }: MouseEvent): Cursor | undefined {
    const { x, y } = this.#chart.scales;
    const { left, right, top, bottom } = this.#chart.chartArea;
    if (offsetX < left - 6 || offsetX > right + 6 || offsetY < top || offsetY > bottom) return undefined;
    return { x: x.getValueForPixel(offsetX) ?? 0, y: y.getValueForPixel(offsetY) ?? 0 };
  }

  /** Where a vertical line at `x` lies on the canvas, if it is in view. */
  lineAt(x: number): { left: number; top: number; height: number } | undefined {
    const { left, right, top, height } = this.#chart.chartArea;
    const pixel = this.#chart.scales.x.getPixelForValue(x);
    return pixel >= left - 1 && pixel <= right + 1 ? { left: pixel, top, height } : undefined;
  }

  zoomAbout(cursor: Cursor, factor: number): void {
    const { x, y } = this.#chart.scales;
    const focalPoint = { x: x.getPixelForValue(cursor.x), y: y.getPixelForValue(cursor.y) };
    this.#chart.zoom({ x: factor, y: 1, focalPoint });
    this.#rememberZoom();
  }

  resetZoom(): void {
    this.#setZoom(undefined);
    this.#rebuild();
  }

  destroy(): void {
    this.#chart.destroy();
  }

  #rebuild(): void {
    this.#chart.options = this.#options();
    this.#chart.update('none');
  }

  /** A full update resolves every option again, which takes longer than drawing. */
  #moveRanges(): void {
    const chart = this.#chart;
    for (const [id, next] of Object.entries(scalesOf(this.#current.plot, this.#current.palette))) {
      const options = chart.options.scales?.[id];
      if (!options || next?.min === undefined) continue;
      Object.assign(options, { min: next.min, max: next.max, afterBuildTicks: next.afterBuildTicks });
      chart.scales[id].init(options as Scale['options']);
    }
    layouts.update(chart, chart.width, chart.height);
    for (const scale of Object.values(chart.scales)) scale.configure();
    chart.draw();
  }

  #setZoom(ranges: Ranges | undefined): void {
    this.#zoom = ranges;
    this.#onZoom(ranges !== undefined);
  }

  #rememberZoom(): void {
    const scales = Object.entries(this.#chart.scales).filter(([id]) => id === 'x' || !this.#current.plot.lanes);
    this.#setZoom(Object.fromEntries(scales.map(([id, { min, max }]) => [id, { min, max }])));
  }

  #options(): ChartOptions<'line'> {
    const { plot, palette } = this.#current;
    const mode = plot.lanes ? ('x' as const) : ('xy' as const);
    const options = optionsOf(this.framed, palette);
    const remember = (): void => this.#rememberZoom();
    const zoom = {
      pan: { enabled: true, mode, modifierKey: 'shift' as const, onPanComplete: remember },
      zoom: {
        mode,
        drag: { enabled: true, threshold: 8, backgroundColor: `${palette.series[0]}26` },
        wheel: { enabled: true, modifierKey: 'ctrl' as const },
        onZoomComplete: remember,
      },
    };
    return { ...options, plugins: { zoom } };
  }
}
