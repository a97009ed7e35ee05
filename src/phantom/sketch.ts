// A line plot as inline SVG, for a page that is written where there is no canvas.
import { significant } from '../solver/model/units.ts';

const [WIDTH, HEIGHT] = [340, 150];
const MARGIN = { left: 46, right: 12, top: 8, bottom: 36 };

export interface Axis {
  label: string;
  places: number[];
}

interface Scale {
  ticks: number[];
  toPixel: (value: number) => string;
}

function scaleOf(low: number, high: number, fromPixel: number, toPixel: number): Scale {
  const rough = (high - low) / 7;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return {
    ticks: Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => significant((first + k) * step, 6)),
    toPixel: (value) => (fromPixel + ((toPixel - fromPixel) * (value - low)) / (high - low)).toFixed(1),
  };
}

const label = (tick: number): string => String(tick).replace('-', '−');

/** `title` is markup. The vertical axis covers `atLeast`, so that rounding noise is not blown up. */
export function sketch(
  title: string,
  { label: across, places }: Axis,
  values: (number | null)[],
  atLeast: [number, number],
): string {
  const shown = [...atLeast, ...values.filter((value) => value !== null)];
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  const [right, bottom] = [WIDTH - MARGIN.right, HEIGHT - MARGIN.bottom];
  const x = scaleOf(places[0], places[places.length - 1], MARGIN.left, right);
  const y = scaleOf(low - 0.04 * (high - low), high + 0.04 * (high - low), bottom, MARGIN.top);
  const path = values.map((value, j) =>
    value === null ? '' : `${typeof values[j - 1] === 'number' ? 'L' : 'M'}${x.toPixel(places[j])} ${y.toPixel(value)}`,
  );
  const grid = [
    ...x.ticks.map((tick) => `M${x.toPixel(tick)} ${MARGIN.top}V${bottom}`),
    ...y.ticks.map((tick) => `M${MARGIN.left} ${y.toPixel(tick)}H${right}`),
  ];
  return [
    `<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title} against ${across}" font-size="10" text-anchor="middle">`,
    `<path d="${grid.join('')}" stroke="#ddd"/><path d="${path.join('')}" fill="none" stroke="#000" stroke-width="1.2"/>`,
    ...x.ticks.map((tick) => `<text x="${x.toPixel(tick)}" y="${bottom + 14}">${label(tick)}</text>`),
    ...y.ticks.map(
      (tick) => `<text x="${MARGIN.left - 5}" y="${y.toPixel(tick)}" dy="3" text-anchor="end">${label(tick)}</text>`,
    ),
    `<text x="${(MARGIN.left + right) / 2}" y="${HEIGHT - 6}">${across}</text>`,
    `<text transform="translate(11 ${bottom / 2}) rotate(-90)">${title}</text></svg>`,
  ].join('\n');
}
