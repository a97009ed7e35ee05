// The figures in the headers of formats that hold a shape but no units.
import { significant } from '../solver/model/units.ts';
import type { Outgoing } from './format.ts';
import { netAreaOf } from './polar.ts';

/**
 * The area, in samples at full scale, from which a scanner that is given the nominal flip sets the designed peak.
 * The plain sum would rescale a large-tip pulse, and is nearly zero for an off-centre or multiband one.
 */
export function calibratingArea({ rfHz, dwellUs, stamp }: Outgoing, key: string): { area: number; warnings: string[] } {
  const area = stamp.flipDeg / 360 / (1e-6 * stamp.peakHz * dwellUs);
  const playing = `Play it for ${significant(stamp.durationUs / 1000, 7)} ms at a flip angle of ${significant(stamp.flipDeg, 7)}°`;
  const warnings = [`${playing}: the file holds neither, and ${key} then gives the designed peak B1.`];
  const ratio = netAreaOf(rfHz) / stamp.peakHz / area;
  if (Math.abs(ratio - 1) > 0.005) {
    const relation = `the plain sum of the samples is ${significant(100 * ratio)} % of it`;
    warnings.push(`Do not let the vendor's tools recalculate ${key}: ${relation}, and B1 would change.`);
  }
  return { area, warnings };
}

/** Headers are often wrong, so a difference is only reported. Empty values and placeholders are passed over. */
export function headerMismatch(key: string, stated: number | undefined, computed: number): string[] {
  if (!stated || stated < 0 || Math.abs(stated - computed) <= 0.01 * Math.max(stated, computed)) return [];
  return [`The header gives ${key} as ${stated}, but the samples give ${significant(computed, 5)}.`];
}
