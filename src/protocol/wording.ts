// A protocol's figures as the app, the command line and the report all give them.
import { significant } from '../solver/model/units.ts';
import type { ProtocolFigures, Simulated } from './simulate.ts';

export interface ProtocolRow {
  label: string;
  unit: string;
  help: string;
  value: (figures: ProtocolFigures) => number | null;
  /** Significant digits; a count has none. */
  digits?: number;
}

export const PROTOCOL_ROWS: ProtocolRow[] = [
  {
    label: 'B1 rms',
    unit: 'µT',
    digits: 3,
    help: '√(slices × energy ÷ TR). SAR goes with its square.',
    value: ({ b1RmsUt }) => b1RmsUt,
  },
  {
    label: 'Energy a train',
    unit: 'µT²·ms',
    digits: 4,
    help: 'The integral of B1² over all its pulses.',
    value: ({ energyUt2Ms }) => energyUt2Ms,
  },
  {
    label: 'Peak B1',
    unit: 'µT',
    digits: 3,
    help: 'Of any pulse, at the largest flip.',
    value: ({ peakUt }) => peakUt,
  },
  {
    label: 'Most slices',
    unit: '',
    help: 'At this TR, within the time and any limit on B1 rms.',
    value: ({ mostSlices }) => mostSlices,
  },
  {
    label: 'Shortest TR',
    unit: 'ms',
    digits: 4,
    help: 'For these slices, within the time and any limit on B1 rms.',
    value: ({ shortestTrMs }) => significant(shortestTrMs, 4, 'up'),
  },
  {
    label: 'Mean echo',
    unit: 'M0',
    digits: 3,
    help: 'At the slice’s centre, over all the echoes.',
    value: ({ meanCentre }) => meanCentre,
  },
  {
    label: 'Mean signal',
    unit: 'M0·mm',
    digits: 3,
    help: 'The sum across the slice, with its phase. A perfect 5 mm slice gives 5.',
    value: ({ meanSignalMm }) => meanSignalMm,
  },
  {
    label: 'Thickness',
    unit: 'mm',
    digits: 3,
    help: 'Effective: the full width at half maximum of all the echoes’ profiles together.',
    value: ({ effectiveThicknessMm }) => effectiveThicknessMm,
  },
  {
    label: 'Stray signal',
    unit: '%',
    digits: 2,
    help: 'The most that the crushers leave of other pathways, against the largest echo.',
    value: ({ strayShare }) => (strayShare === null ? null : 100 * strayShare),
  },
];

export function valueInWords({ value, digits, unit }: ProtocolRow, figures: ProtocolFigures): string {
  const number = value(figures);
  return number === null ? '–' : `${digits ? significant(number, digits) : number} ${unit}`.trim();
}

/** The rows for which any of the protocols has a value. */
export const rowsFor = (...all: ProtocolFigures[]): ProtocolRow[] =>
  PROTOCOL_ROWS.filter(({ value }) => all.some((figures) => value(figures) !== null));

/** What a second protocol changes, in one sentence. */
export function changeInWords(before: ProtocolFigures, after: ProtocolFigures): string {
  const change = (from: number, to: number): string => {
    const percent = 100 * (to / from - 1);
    if (!(Math.abs(percent) >= 0.05)) return 'the same';
    return percent >= 100
      ? `${significant(to / from)} times the`
      : `${Math.abs(percent).toFixed(1)} % ${percent < 0 ? 'less' : 'more'}`;
  };
  const hasSlices = before.meanSignalMm !== null && after.meanSignalMm !== null;
  const [from, to] = [before, after].map((figures) => (hasSlices ? (figures.meanSignalMm ?? 0) : figures.meanCentre));
  const signal = from > 1e-9 ? ` and ${change(from, to)} signal` : '';
  return `${change(before.energyUt2Ms, after.energyUt2Ms)} energy${signal}`;
}

/** Of the effective thickness. */
const SAME_THICKNESS = 0.03;

/** What besides the pulses and flips differs between two protocols, and so accounts for part of any change. */
export function differencesOf(first: Simulated, second: Simulated): string[] {
  const compared: [label: string, unit: string, read: (each: Simulated) => number | null, tolerance?: number][] = [
    ['effective thickness', ' mm', ({ figures }) => figures.effectiveThicknessMm, SAME_THICKNESS],
    ['number of echoes', '', ({ figures }) => figures.echoes.length],
    ['echo spacing', ' ms', ({ protocol }) => protocol.echoSpacingMs],
    ['TR', ' ms', ({ protocol }) => protocol.trMs],
    ['number of slices', '', ({ protocol }) => protocol.slices],
    ['T1', ' ms', ({ protocol }) => protocol.t1Ms],
    ['T2', ' ms', ({ protocol }) => protocol.t2Ms],
  ];
  return compared.flatMap(([label, unit, read, tolerance = 0]) => {
    const [from, to] = [read(first) ?? 0, read(second) ?? 0];
    const shown = (value: number): string => (value ? `${significant(value, tolerance ? 3 : 6)}${unit}` : 'none');
    return Math.abs(to - from) > tolerance * from ? `the ${label} goes from ${shown(from)} to ${shown(to)}` : [];
  });
}
