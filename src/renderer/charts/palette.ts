import type { PointStyle } from 'chart.js';

/** After Okabe and Ito. Each colour also has its own dashes and marker, so none depends on hue alone. */
export const PALETTES = {
  light: {
    series: ['#0072b2', '#d55e00', '#008a64', '#b5568b', '#a87400', '#39424e'],
    surface: '#ffffff',
    text: '#566170',
    grid: '#eceff3',
    axis: '#bcc4cf',
    band: '#009e730f',
    region: '#009e7330',
    regionEdge: '#009e7370',
    limit: '#ab3a00',
  },
  dark: {
    series: ['#56b4e9', '#ff9147', '#3cc9a0', '#e39ac4', '#f0e442', '#d5dbe3'],
    surface: '#171c23',
    text: '#9ba6b5',
    grid: '#232a34',
    axis: '#454f5e',
    band: '#3cc9a00d',
    region: '#3cc9a030',
    regionEdge: '#3cc9a066',
    limit: '#ff9c70',
  },
};

export type Palette = (typeof PALETTES)['light'];

const DASHES = [[], [6, 3], [2, 2], [9, 3, 2, 3], [13, 4], [5, 2, 1, 2, 1, 2]];
const MARKERS: PointStyle[] = ['circle', 'rect', 'triangle', 'rectRot', 'crossRot', 'star'];

export function strokeOf(palette: Palette, style: number): { colour: string; dash: number[]; marker: PointStyle } {
  const index = style % DASHES.length;
  return { colour: palette.series[index], dash: DASHES[index], marker: MARKERS[index] };
}

/** Viridis: even in lightness, so it reads in grey and with any colour vision. */
const MAP_STOPS = [
  [68, 1, 84],
  [65, 68, 135],
  [42, 120, 142],
  [34, 168, 132],
  [122, 209, 81],
  [253, 231, 37],
];

export function mapColour(fraction: number): number[] {
  const position = Math.min(Math.max(fraction || 0, 0), 1) * (MAP_STOPS.length - 1);
  const index = Math.min(Math.floor(position), MAP_STOPS.length - 2);
  return MAP_STOPS[index].map((from, channel) => from + (MAP_STOPS[index + 1][channel] - from) * (position - index));
}
