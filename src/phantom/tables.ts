// Predictions and analyses as CSV.
import type { Quantity } from '../solver/analysis/plots/plot-data.ts';
import type { Complex } from '../solver/model/simulator/response.ts';
import { toDegrees } from '../solver/model/units.ts';
import type { Analysis } from './analysis.ts';

/** A null leaves its cell empty. */
export function csvOf(comment: string, columns: Record<string, (number | null)[]>): string {
  const values = Object.values(columns);
  const rows = values[0].map((_, j) => values.map((column) => column[j]?.toFixed(6)).join(','));
  return [`# ${comment}`, Object.keys(columns).join(','), ...rows, ''].join('\n');
}

/** Positions or, for a sweep, the frequencies that they stand for. */
export function axisColumn(positionsMm: number[], hzPerMm?: number): Record<string, number[]> {
  return hzPerMm ? { frequency_hz: positionsMm.map((mm) => mm * hzPerMm) } : { position_mm: positionsMm };
}

export function predictionCsv(quantity: Quantity, axis: Record<string, number[]>, signal: Complex[]): string {
  const polar = {
    magnitude: signal.map((point) => Math.hypot(...point)),
    phase_deg: signal.map(([re, im]) => toDegrees(Math.atan2(im, re))),
  };
  const values = quantity === 'mz' ? { mz: signal.map(([mz]) => mz) } : polar;
  return csvOf('Simulated and not measured', { ...axis, ...values });
}

export function overlayCsv(analysis: Analysis): string {
  const columns = (['measured', 'predicted', 'fitted'] as const).flatMap((name) => {
    const { values, phaseDeg } = analysis[name];
    return [[`${name}_${analysis.quantity}`, values], ...(phaseDeg ? [[`${name}_phase_deg`, phaseDeg]] : [])];
  });
  const comment = `${analysis.simulated ? 'Simulated data' : 'Measurement'} of pulse ${analysis.pulseId}`;
  return csvOf(comment, { ...axisColumn(analysis.positionMm, analysis.hzPerMm), ...Object.fromEntries(columns) });
}
