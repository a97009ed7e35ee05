// The figures as the protocol sheet, the command line and the app all show them.
import type { Quantity } from '../solver/analysis/plots/plot-data.ts';
import { significant } from '../solver/model/units.ts';
import type { Analysis } from './analysis.ts';
import { extentOf } from './extent.ts';
import type { ProfileFigures } from './profile-figures.ts';
import type { ScanFacts } from './profile-scan.ts';

export type Row = [label: string, ...values: string[]];

export const QUANTITY_TITLES: Record<Quantity, string> = { mxy: '|Mxy| / M0', mz: 'Mz / M0', echo: 'Echo / M0' };

function fixed(value: number | null, decimals: number, unit = ''): string {
  return value === null ? '–' : `${(Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace('-', '−')}${unit}`;
}

const percent = (fraction: number | null): string => fixed(fraction && 100 * fraction, 2, ' %');

const withValues = (rows: Row[]): Row[] => rows.filter(([, ...values]) => values.some((value) => value !== '–'));

/** One column for each set of figures. */
export function figureRows(sets: ProfileFigures[]): Row[] {
  const rows: Row[] = [
    ['Thickness at half height', ...sets.map(({ thicknessMm }) => fixed(thicknessMm, 2, ' mm'))],
    ['Bandwidth at half height', ...sets.map(({ bandwidthHz = null }) => fixed(bandwidthHz, 1, ' Hz'))],
    ['Pass-band ripple (±)', ...sets.map(({ passRipple }) => percent(passRipple))],
    ['Stop-band ripple', ...sets.map(({ stopRipple }) => percent(stopRipple))],
    ['Phase flatness (±)', ...sets.map(({ phaseErrorDeg }) => fixed(phaseErrorDeg, 2, '°'))],
  ];
  return withValues(rows);
}

function scanName({ kind, hzPerMm }: ScanFacts): string {
  const name = kind === 'prepared scan' ? 'reference, then prepared' : kind;
  return hzPerMm ? `${kind === 'gradient echo' ? 'FID' : name}, swept` : name;
}

export function scanRows(scans: ScanFacts[]): Row[] {
  const row = (label: string, text: (scan: ScanFacts) => string): Row => [label, ...scans.map(text)];
  const isPrepared = scans.some(({ recoveryMs }) => recoveryMs !== null);
  return [
    row('Scan', scanName),
    row(scans.some(({ hzPerMm }) => hzPerMm) ? 'Span' : 'Field of view', extentOf),
    row('Readout', ({ points, dwellUs, hzPerMm }) => (hzPerMm ? `${points} frequencies` : `${points} × ${dwellUs} µs`)),
    row('Echo time', ({ echoTimeMs }) => fixed(echoTimeMs, 1, ' ms')),
    ...(isPrepared ? [row('Pulse to excitation', ({ recoveryMs }) => fixed(recoveryMs, 1, ' ms'))] : []),
    row('Scan time', ({ scanTimeS }) => fixed(scanTimeS, 1, ' s')),
    row('Nerve stimulation', ({ stimulation }) => fixed(100 * stimulation, 0, ' % of threshold')),
  ];
}

export function fitRows({ fit, domain, hzPerMm }: Analysis): Row[] {
  const { b1Scale, b1Error, recovery, shiftMm, phaseSlopeDegPerMm: slope } = fit;
  const rows: Row[] = [
    ['B1 scale', b1Error === null ? 'not settled' : `${fixed(b1Scale, 3)} ± ${fixed(Math.max(b1Error, 0.001), 3)}`],
    ['Shift', hzPerMm ? fixed(shiftMm * hzPerMm, 1, ' Hz') : fixed(shiftMm, 2, ' mm')],
    ['Linear phase', hzPerMm ? fixed(slope && slope / hzPerMm, 3, ' °/Hz') : fixed(slope, 2, ' °/mm')],
    ['T1 recovery', percent(recovery ?? null)],
    ['Scale', `${significant(fit.scale)} × ${recovery === undefined ? 'M0' : 'reference'}`],
    ['Residual (RMS)', percent(fit.residual)],
    ['Data read as', domain === 'k-space' ? 'a k-space line' : 'a profile'],
  ];
  return withValues(rows);
}

export function analysisColumns({ simulated }: Analysis): string[] {
  return [simulated ? 'Simulated data' : 'Measured', 'Predicted', 'Fitted'];
}

export function analysisRows({ measured, predicted, fitted }: Analysis): Row[] {
  return figureRows([measured.figures, predicted.figures, fitted.figures]);
}

export function measurementName({ fileName, simulated }: Analysis): string {
  const name = fileName.trim().slice(0, 150) || 'measurement';
  return simulated && !/simulated/i.test(name) ? `${name} (simulated)` : name;
}
