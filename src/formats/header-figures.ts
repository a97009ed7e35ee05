// The figures in the headers of formats that hold a shape but no units.
import { significant } from '../solver/model/units.ts';
import type { Outgoing, Written } from './outgoing.ts';
import { netAreaOf } from './polar.ts';
import { remarksThatApply } from './remarks.ts';

/**
 * The area, in samples at full scale, from which a scanner that is given the nominal flip sets the designed peak.
 * The plain sum would rescale a large-tip pulse, and is nearly zero for an off-centre or multiband one.
 */
export function calibratingArea({ dwellUs, stamp }: Outgoing): number {
  return stamp.flipDeg / 360 / (1e-6 * stamp.peakHz * dwellUs);
}

/** The plain sum of the samples ÷ the calibrating area: a scanner that scales by the sum divides B1 by this. */
export function plainSumShare(pulse: Outgoing): number {
  return netAreaOf(pulse.rfHz) / pulse.stamp.peakHz / calibratingArea(pulse);
}

/** Bandwidth × duration: with the prescribed thickness, a scanner finds the designed gradient from it. */
export function widthFactor({ bandwidthHz, stamp }: Outgoing): number {
  return 1e-6 * bandwidthHz * stamp.durationUs;
}

/** The isodelay as a share of the duration. Vendors' readers take only 0 to 1. */
export function isodelayShare({ stamp }: Outgoing): number {
  return Math.min(Math.max(stamp.isodelayUs / stamp.durationUs, 0), 1);
}

function sliceInstruction({ prescribedMm, stamp }: Outgoing, widthKey: string): string {
  const [prescribed, thickness, gradient] = [prescribedMm, stamp.sliceMm, stamp.gradientMtPerM].map((value) =>
    significant(value, 5),
  );
  const bands =
    prescribed === thickness ? '' : `, every band its place, and a true thickness of ${significant(thickness)} mm`;
  return `Ask for a slice of ${prescribed} mm: ${widthKey} then gives the designed ${gradient} mT/m${bands}.`;
}

/** What to type at the scanner, given the header's names for the area and the width. */
export function shapeRemarks(pulse: Outgoing, areaKey: string, widthKey: string): Omit<Written, 'files'> {
  const { durationUs, flipDeg, nucleus, gradient, isodelayUs } = pulse.stamp;
  const playing = `Play it for ${significant(durationUs / 1000, 7)} ms at a flip angle of ${significant(flipDeg, 7)}°`;
  const share = plainSumShare(pulse);
  const relation = `the plain sum of the samples is ${significant(100 * share)} % of it`;
  return {
    warnings: remarksThatApply([
      [
        Math.abs(share - 1) > 0.005,
        `Do not let the vendor's tools recalculate ${areaKey}: ${relation}, and B1 would change.`,
      ],
      [
        pulse.needsRephaser && (isodelayUs < 0 || isodelayUs > durationUs),
        `Its isodelay of ${significant(isodelayUs / 1000, 4)} ms lies outside the pulse, which a header cannot say. Set the rephaser by hand.`,
      ],
    ]),
    instructions: remarksThatApply([
      [true, `${playing}: the file holds neither, and ${areaKey} then gives the designed peak B1.`],
      [gradient === 'constant', sliceInstruction(pulse, widthKey)],
      [
        nucleus !== '1H',
        `The file holds no B1: the scanner sets it from the flip angle, and must be calibrated for ${nucleus}.`,
      ],
    ]),
  };
}

/** Headers are often wrong, so a difference is only reported. Empty values and placeholders are passed over. */
export function headerMismatch(key: string, stated: number | undefined, computed: number): string[] {
  if (!stated || stated < 0 || Math.abs(stated - computed) <= 0.01 * Math.max(stated, computed)) return [];
  return [`The header gives ${key} as ${stated}, but the samples give ${significant(computed, 5)}.`];
}
