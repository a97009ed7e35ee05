import { holdsThickness, MAX_LOBE, thickness } from '../../solver/model/limits/thickness.ts';
import { phaseToleranceDegOf } from '../../solver/model/limits/phase-tolerance.ts';
import { SLACK } from '../../solver/model/limits/rule.ts';
import { GRADIENT_DELAY_US, type Figures, type Pulse, type Report } from '../../solver/model/pulse.ts';
import { modulatesGradient } from '../../solver/model/request/closed-forms.ts';
import type { DesignRequest } from '../../solver/model/request/schema.ts';
import { hasWholeGradient } from '../../solver/model/request/shape.ts';
import { formatFixed, formatNumber } from '../numbers.ts';

export type FigureKey =
  | Exclude<keyof Figures, 'limitsMet' | 'bands'>
  | keyof Pick<Report, 'hardEnergy' | 'hardPeak' | 'thresholdUt' | 'optimalityGap' | 'rankError'>;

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
  /** Whether a pulse that has the figure should show it. */
  applies?: (pulse: Pulse) => boolean;
  /** Nobody chooses a pulse by it, so it is folded away. */
  isDetail?: boolean;
}

const nominalWidthHz = ({ timeBandwidth, durationMs }: DesignRequest): number => (1000 * timeBandwidth) / durationMs;

/** A band table has no one flip, width or ripple to set beside the result. */
const ofSlice =
  (pick: (request: DesignRequest) => number) =>
  (request: DesignRequest): number | undefined =>
    request.profile ? undefined : pick(request);

/** Under a designed gradient the product only suggests a transition, and there is no one bandwidth to ask for. */
const ofConstantGradient =
  (pick: (request: DesignRequest) => number): FigureRow['asked'] =>
  (request) =>
    hasWholeGradient(request) || request.verse || modulatesGradient(request) ? undefined : ofSlice(pick)(request);

/** The loosest ripple that the request allows any of its tipped bands, or any of the others. */
function rippleLimit(request: DesignRequest, kind: 'passRipple' | 'stopRipple'): number | undefined {
  const rows = (request.profile ?? request.spectrum ?? []).filter(
    ({ flipDeg }) => flipDeg > 0 === (kind === 'passRipple'),
  );
  const limits = rows.map(({ ripple }) => ripple ?? request[kind]);
  const hasOwnBand = kind === 'stopRipple' && !request.profile;
  return Math.max(...limits, ...(hasOwnBand || limits.length === 0 ? [request[kind]] : []));
}

const hasStopBand = ({ request }: Pulse): boolean => request.profile?.some(({ flipDeg }) => flipDeg === 0) ?? true;
const hasGradient = ({ report }: Pulse): boolean => report.gradientMtPerM > 0;
/** Beside a spectrum, a slice's width in Hz would be taken for that of a spectral band. */
const hasNoSpectrum = ({ request }: Pulse): boolean => !request.spectrum;
const IN_PERCENT = { unit: '%', scale: 100 };

/** Energy comes first, with what it can be bought with straight after it. */
const FIGURE_ROWS: FigureRow[] = [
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
    key: 'thresholdUt',
    label: 'Threshold',
    unit: 'µT',
    help: 'The least peak B1 at which this adiabatic pulse meets its limits.',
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
    key: 'thicknessMm',
    label: 'Thickness',
    unit: 'mm',
    help: 'Full width at half the height asked for. Of several slices, the one farthest from its aim.',
    asked: ofSlice((request) => request.sliceMm),
  },
  {
    key: 'passRipple',
    label: 'Pass ripple',
    ...IN_PERCENT,
    help: 'The largest error inside the band.',
    asked: (request) => rippleLimit(request, 'passRipple'),
    isLimit: true,
  },
  {
    key: 'stopRipple',
    label: 'Stop ripple',
    ...IN_PERCENT,
    help: 'The largest effect outside the band.',
    asked: (request) => rippleLimit(request, 'stopRipple'),
    isLimit: true,
    applies: hasStopBand,
  },
  {
    key: 'delayedPassRipple',
    label: `Pass, ±${GRADIENT_DELAY_US} µs`,
    ...IN_PERCENT,
    help: `The pass ripple in magnitude when the gradient is ${GRADIENT_DELAY_US} µs early or late, at the nominal B1 and each band’s middle frequency.`,
  },
  {
    key: 'delayedStopRipple',
    label: `Stop, ±${GRADIENT_DELAY_US} µs`,
    ...IN_PERCENT,
    help: `The stop ripple when the gradient is ${GRADIENT_DELAY_US} µs early or late, at the nominal B1 and each band’s middle frequency.`,
  },
  {
    key: 'leakBeyondFov',
    label: 'Beyond FOV',
    ...IN_PERCENT,
    help: 'The largest effect from the edge of the field of view out to three times as far.',
  },
  {
    key: 'lobe',
    label: 'Side lobe',
    ...IN_PERCENT,
    decimals: 1,
    help: 'The largest rise on the way out from the slice, before the stop band.',
    asked: (request) => (holdsThickness(request) ? Math.max(MAX_LOBE, request.stopRipple) : undefined),
    isLimit: true,
  },
  {
    key: 'transitionHz',
    label: 'Transition',
    unit: 'Hz',
    help: 'From the pass ripple achieved to the stop ripple achieved, under the strongest gradient.',
    asked: ofConstantGradient((request) => request.transitionFraction * nominalWidthHz(request)),
    applies: (pulse) => hasStopBand(pulse) && hasNoSpectrum(pulse),
  },
  {
    key: 'bandwidthHz',
    label: 'Bandwidth',
    unit: 'Hz',
    help: 'Full width at half maximum, under the strongest gradient.',
    asked: ofConstantGradient(nominalWidthHz),
    applies: hasNoSpectrum,
  },
  {
    key: 'durationMs',
    label: 'Duration',
    unit: 'ms',
    digits: 4,
    help: 'As played.',
    asked: (request) => (request.verse ? undefined : request.durationMs),
  },
  {
    key: 'isodelayMs',
    label: 'Isodelay',
    unit: 'ms',
    decimals: 3,
    help: 'From the effective centre to the end.',
    asked: (request) => request.isodelayFraction && request.isodelayFraction * request.durationMs,
  },
  {
    key: 'phaseErrorDeg',
    label: 'Phase error',
    unit: '°',
    decimals: 2,
    help: 'The largest departure from a flat phase in the band, after rephasing.',
    asked: phaseToleranceDegOf,
    isLimit: true,
  },
  {
    key: 'gradientMtPerM',
    label: 'Gradient',
    unit: 'mT/m',
    help: 'The strongest that is played.',
    asked: (request) => request.gradientLimitMtPerM,
    isLimit: true,
    applies: hasGradient,
  },
  {
    key: 'slewTPerMPerS',
    label: 'Slew rate',
    unit: 'T/m/s',
    help: 'The fastest change of the gradient during the pulse.',
    asked: (request) => request.slewLimitTPerMPerS,
    isLimit: true,
    applies: ({ report }) => report.slewTPerMPerS > 0,
  },
  {
    key: 'stimulation',
    label: 'Stimulation',
    ...IN_PERCENT,
    decimals: 0,
    help: 'The share of the nerve threshold that this gradient alone reaches, with its ramps. 80 % is normal operation.',
    asked: (request) => request.stimulationLimit,
    isLimit: true,
    applies: hasGradient,
  },
  {
    key: 'rephasingAreaMtMsPerM',
    label: 'Rephasing',
    unit: 'mT·ms/m',
    help: 'The gradient area that is left to rephase the slice.',
    applies: (pulse) => hasGradient(pulse) && pulse.report.rephasingAreaMtMsPerM !== 0,
  },
  { key: 'rmsUt', label: 'RMS B1', unit: 'µT', help: 'Over the pulse’s duration.', isDetail: true },
  { key: 'peakHz', label: 'Peak γB1/2π', unit: 'Hz', help: 'The largest amplitude, as a frequency.', isDetail: true },
  {
    key: 'hardEnergy',
    label: 'Hard energy',
    unit: 'rad²',
    help: 'Σ|u|² of the hard pulses: the paper’s energy. It depends on the sample count.',
    isDetail: true,
  },
  {
    key: 'hardPeak',
    label: 'Hard peak',
    unit: 'rad',
    help: 'max|u| of the hard pulses: the paper’s peak. It depends on the sample count.',
    isDetail: true,
  },
  {
    key: 'optimalityGap',
    label: 'Gap',
    ...IN_PERCENT,
    decimals: 3,
    help: 'How far the design may lie above the proven least cost.',
    isDetail: true,
  },
  {
    key: 'rankError',
    label: 'Rank error',
    unit: '',
    digits: 2,
    help: '0 when the solution of the relaxed problem is a true pulse.',
    isDetail: true,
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
  'thicknessMm',
  'passRipple',
  'stopRipple',
  'transitionHz',
);

export type FigureFormat = Pick<FigureRow, 'scale' | 'digits' | 'decimals'>;

export function formatFigure({ scale = 1, digits, decimals }: FigureFormat, value: number | null | undefined): string {
  if (value === null || value === undefined) return formatNumber(value);
  return decimals === undefined ? formatNumber(value * scale, digits) : formatFixed(value * scale, decimals);
}

export function breaksLimit(row: FigureRow, request: DesignRequest, figures: Partial<Report>): boolean {
  if (row.key === 'thicknessMm') return thickness.breach(request, figures as Figures) !== undefined;
  return Boolean(row.isLimit) && (figures[row.key] ?? 0) > SLACK * (row.asked?.(request) ?? Infinity);
}

/** The figure, if it means something for this pulse. */
export function figureOf(row: FigureRow, pulse: Pulse): number | undefined {
  return (row.applies?.(pulse) ?? true) ? (pulse.report[row.key] ?? undefined) : undefined;
}

export function rowsWithValues(pulses: Pulse[], rows = FIGURE_ROWS): FigureRow[] {
  return rows.filter((row) => pulses.some((pulse) => figureOf(row, pulse) !== undefined));
}
