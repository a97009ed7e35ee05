import type { Chart } from 'chart.js';
import { mapColour, type Palette } from './palette.ts';
import { axisTitle, type HeatMap } from './plot.ts';

export const COLOUR_BAR_WIDTH_PX = 62;

const images = new WeakMap<HeatMap, OffscreenCanvas>();

function imageOf(map: HeatMap): OffscreenCanvas {
  const known = images.get(map);
  if (known) return known;
  const { min, max } = map.scale;
  const [width, height] = [map.x.length, map.y.length];
  const pixels = new ImageData(width, height);
  for (let index = 0; index < width * height; index++) {
    const row = height - 1 - Math.floor(index / width);
    pixels.data.set([...mapColour((map.values[index] - min) / (max - min)), 255], 4 * (row * width + (index % width)));
  }
  const image = new OffscreenCanvas(width, height);
  image.getContext('2d')?.putImageData(pixels, 0, 0);
  images.set(map, image);
  return image;
}

export function drawMap({ ctx, chartArea, scales }: Chart, map: HeatMap): void {
  // Each value sits at the centre of its cell, so the image overhangs the grid by half a step.
  const edges = (grid: ArrayLike<number>, axis: string): number[] => {
    const half = (grid[1] - grid[0]) / 2;
    return [grid[0] - half, grid[grid.length - 1] + half].map((value) => scales[axis].getPixelForValue(value));
  };
  const [left, right] = edges(map.x, 'x');
  const [bottom, top] = edges(map.y, 'y');
  ctx.save();
  ctx.beginPath();
  ctx.rect(chartArea.left, chartArea.top, chartArea.width, chartArea.height);
  ctx.clip();
  ctx.drawImage(imageOf(map), left, top, right - left, bottom - top);
  ctx.restore();
}

export function drawColourBar({ ctx, chartArea }: Chart, { scale }: HeatMap, palette: Palette, font: string): void {
  const { top, bottom, height } = chartArea;
  const left = chartArea.right + 10;
  const gradient = ctx.createLinearGradient(0, bottom, 0, top);
  for (let step = 0; step <= 10; step++) gradient.addColorStop(step / 10, `rgb(${mapColour(step / 10).join(' ')})`);
  ctx.save();
  ctx.fillStyle = gradient;
  ctx.fillRect(left, top, 10, height);
  ctx.fillStyle = palette.text;
  ctx.font = font;
  ctx.textBaseline = 'middle';
  for (const fraction of [0, 0.5, 1]) {
    const value = Number((scale.min + fraction * (scale.max - scale.min)).toPrecision(2));
    ctx.fillText(String(value).replace('-', '−'), left + 14, bottom - fraction * height);
  }
  ctx.textAlign = 'center';
  ctx.translate(chartArea.right + COLOUR_BAR_WIDTH_PX - 7, top + height / 2);
  ctx.rotate(Math.PI / 2);
  ctx.fillText(axisTitle(scale), 0, 0);
  ctx.restore();
}
