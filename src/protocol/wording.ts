// A protocol's figures as the app, the command line and the report all give them.
import { significant } from '../solver/model/units.ts';
import type { PulseChange } from './protocol.ts';
import type { ProtocolFigures, Simulated } from './simulate.ts';

export interface ProtocolRow {
  label: string;
  unit: string;
  help: string;
  value: (figures: ProtocolFigures) => number | null;
  /** Significant digits; a count has none. */
  digits?: number;
}

const PROTOCOL_ROWS: ProtocolRow[] = [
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
    label: 'Least spacing',
    unit: 'ms',
    digits: 3,
    help: 'The echo spacing at which the pulses would touch. Crushers and the readout need more.',
    value: ({ leastEchoSpacingMs }) => significant(leastEchoSpacingMs, 3, 'up'),
  },
  {
    label: 'Mean echo',
    unit: 'M0',
    digits: 3,
    help: 'At the slice’s centre, over all the echoes, from full relaxation.',
    value: ({ meanCentre }) => meanCentre,
  },
  {
    label: 'Steady echo',
    unit: 'M0',
    digits: 3,
    help: 'The mean echo once the train has been repeated every TR, so that Mz has not fully recovered.',
    value: ({ steadyMeanCentre }) => steadyMeanCentre,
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
  const where = (before.offResonanceLoss ?? after.offResonanceLoss) === null ? '' : ' on resonance';
  const signal = from > 1e-9 ? ` and ${change(from, to)} signal${where}` : '';
  return `${change(before.energyUt2Ms, after.energyUt2Ms)} energy${signal}`;
}

/** Of the effective thickness. */
const SAME_THICKNESS = 0.03;

function difference(label: string, unit: string, from: number, to: number, tolerance = 0): string[] {
  const shown = (value: number): string => (value ? `${significant(value, tolerance ? 3 : 6)}${unit}` : 'none');
  return Math.abs(to - from) > tolerance * from ? [`the ${label} goes from ${shown(from)} to ${shown(to)}`] : [];
}

export function timingDifferencesOf({ protocol: first }: Simulated, { protocol: second }: Simulated): string[] {
  return [
    ...difference('number of echoes', '', first.flipsDeg.length, second.flipsDeg.length),
    ...difference('echo spacing', ' ms', first.echoSpacingMs, second.echoSpacingMs),
    ...difference('TR', ' ms', first.trMs, second.trMs),
    ...difference('number of slices', '', first.slices, second.slices),
    ...difference('T1', ' ms', first.t1Ms, second.t1Ms),
    ...difference('T2', ' ms', first.t2Ms, second.t2Ms),
    ...difference('limit on B1 rms', ' µT', first.b1RmsLimitUt ?? 0, second.b1RmsLimitUt ?? 0),
  ];
}

/** What besides the pulses and flips differs between two protocols, and so accounts for part of any change. */
export function differencesOf(first: Simulated, second: Simulated): string[] {
  const [from, to] = [first, second].map(({ figures }) => figures.effectiveThicknessMm ?? 0);
  return [...difference('effective thickness', ' mm', from, to, SAME_THICKNESS), ...timingDifferencesOf(first, second)];
}

export function pulseChangeInWords({ label, energyBeforeUt2Ms, energyAfterUt2Ms, keptBecause }: PulseChange): string {
  if (keptBecause) return `${label}: kept. ${keptBecause}`;
  return `${label}: from ${significant(energyBeforeUt2Ms)} to ${significant(energyAfterUt2Ms)} µT²·ms.`;
}
