import type { Figures, Pulse, Report } from '../../solver/model/pulse.ts';
import type { DesignRequest, RequestInput } from '../../solver/model/request/schema.ts';
import { formatFixed, formatNumber } from '../numbers.ts';

export type FigureKey =
  | Exclude<
      keyof Figures,
      | 'limitsMet'
      | 'bands'
      | 'thicknessMm'
      | 'lobe'
      | 'slewTPerMPerS'
      | 'stimulation'
      | 'leakBeyondFov'
      | 'delayedPassRipple'
      | 'delayedStopRipple'
    >
  | 'hardEnergy'
  | 'hardPeak';

export interface FigureRow {
  key: FigureKey;
  label: string;
  unit: string;
  help: string;
  /** From the report's unit to the one shown. */
  scale?: number;
  digits?: number;
  /** In place of significant digits. */
  decimals?: number;
  asked?: (request: DesignRequest) => number | undefined;
  /** What is asked is the most that is allowed. */
  isLimit?: boolean;
}

const nominalWidthHz = ({ timeBandwidth, durationMs }: DesignRequest): number => (1000 * timeBandwidth) / durationMs;

/** A band table has no one flip, width or ripple to set beside the result. */
const ofSlice =
  (pick: (request: DesignRequest) => number) =>
  (request: DesignRequest): number | undefined =>
    request.profile ? undefined : pick(request);

/** Energy comes first, with what it can be bought with straight after it. */
export const FIGURE_ROWS: FigureRow[] = [
  {
    key: 'energyUt2Ms',
    label: 'Energy',
    unit: 'µT²·ms',
    digits: 4,
    help: 'The integral of B1², to which SAR is proportional.',
    asked: (request) => request.energyLimitUt2Ms,
    isLimit: true,
  },
  {
    key: 'peakUt',
    label: 'Peak B1',
    unit: 'µT',
    help: 'The largest amplitude.',
    asked: (request) => request.peakLimitUt,
    isLimit: true,
  },
  {
    key: 'centreFlipDeg',
    label: 'Flip',
    unit: '°',
    decimals: 1,
    help: 'At the centre of the band.',
    asked: ofSlice((request) => request.flipDeg),
  },
  {
    key: 'passRipple',
    label: 'Pass ripple',
    unit: '%',
    scale: 100,
    help: 'The largest error inside the band.',
    asked: ofSlice((request) => request.passRipple),
    isLimit: true,
  },
  {
    key: 'stopRipple',
    label: 'Stop ripple',
    unit: '%',
    scale: 100,
    help: 'The largest effect outside the band.',
    asked: ofSlice((request) => request.stopRipple),
    isLimit: true,
  },
  {
    key: 'transitionHz',
    label: 'Transition',
    unit: 'Hz',
    help: 'From the pass ripple achieved to the stop ripple achieved.',
    asked: ofSlice((request) => request.transitionFraction * nominalWidthHz(request)),
  },
  {
    key: 'bandwidthHz',
    label: 'Bandwidth',
    unit: 'Hz',
    help: 'Full width at half maximum.',
    asked: ofSlice(nominalWidthHz),
  },
  {
    key: 'durationMs',
    label: 'Duration',
    unit: 'ms',
    digits: 4,
    help: 'As played.',
    asked: (request) => (request.shortest || request.verse ? undefined : request.durationMs),
  },
  {
    key: 'isodelayMs',
    label: 'Isodelay',
    unit: 'ms',
    help: 'From the effective centre to the end.',
    asked: (request) => request.isodelayFraction && request.isodelayFraction * request.durationMs,
  },
  {
    key: 'phaseErrorDeg',
    label: 'Phase error',
    unit: '°',
    decimals: 2,
    help: 'The largest departure from a flat phase in the band, after rephasing.',
  },
  { key: 'rmsUt', label: 'RMS B1', unit: 'µT', help: 'Over the pulse’s duration.' },
  { key: 'peakHz', label: 'Peak γB1/2π', unit: 'Hz', help: 'The largest amplitude, as a frequency.' },
  {
    key: 'gradientMtPerM',
    label: 'Gradient',
    unit: 'mT/m',
    help: 'The constant gradient that gives the slice thickness.',
  },
  {
    key: 'rephasingAreaMtMsPerM',
    label: 'Rephasing',
    unit: 'mT·ms/m',
    help: 'The gradient area that rephases the slice.',
  },
  {
    key: 'hardEnergy',
    label: 'Hard energy',
    unit: 'rad²',
    help: 'Σ|u|² of the hard pulses: the paper’s energy. It depends on the sample count.',
  },
  {
    key: 'hardPeak',
    label: 'Hard peak',
    unit: 'rad',
    help: 'max|u| of the hard pulses: the paper’s peak. It depends on the sample count.',
  },
];

export function figureRows(...keys: FigureKey[]): FigureRow[] {
  return keys.flatMap((key) => FIGURE_ROWS.filter((row) => row.key === key));
}

/** What must be read together for a comparison to be fair. */
export const KEY_FIGURES = figureRows(
  'energyUt2Ms',
  'peakUt',
  'centreFlipDeg',
  'passRipple',
  'stopRipple',
  'transitionHz',
);

export type FigureFormat = Pick<FigureRow, 'scale' | 'digits' | 'decimals'>;

export function formatFigure({ scale = 1, digits, decimals }: FigureFormat, value: number | null | undefined): string {
  if (value === null || value === undefined) return formatNumber(value);
  return decimals === undefined ? formatNumber(value * scale, digits) : formatFixed(value * scale, decimals);
}

/** Limits hold to 0.2 % of their size. */
export function exceedsLimit(row: FigureRow, request: DesignRequest, figures: Partial<Report>): boolean {
  return Boolean(row.isLimit) && (figures[row.key] ?? 0) > 1.002 * (row.asked?.(request) ?? Infinity);
}

/** A pulse placed in ppm selects by chemical shift, and is played without a gradient. */
export function isSpectral({ offsetPpm, profile }: RequestInput): boolean {
  return Boolean(offsetPpm) || (profile?.some(({ fromPpm }) => fromPpm !== undefined) ?? false);
}

function applies({ key }: FigureRow, { request, report }: Pulse): boolean {
  if (key === 'stopRipple' || key === 'transitionHz')
    return request.profile?.some(({ flipDeg }) => flipDeg === 0) ?? true;
  const ofGradient = key === 'gradientMtPerM' || key === 'rephasingAreaMtMsPerM';
  return ofGradient ? !isSpectral(request) && report[key] !== 0 : report[key] !== null;
}

export function rowsWithValues(pulses: Pulse[]): FigureRow[] {
  return FIGURE_ROWS.filter((row) => pulses.some((pulse) => applies(row, pulse)));
}
