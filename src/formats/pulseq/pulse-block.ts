import type { ComplexArray } from '../../solver/numerics/complex.ts';
import { hzPerMm, type Nucleus } from '../../solver/model/units.ts';
import { mapParts, subdivided } from '../samples.ts';
import { rampSamples } from '../slice-gradient.ts';
import { ceilTo, isMultiple, rampTimeUs, trapezoidOfArea, type GradientLimits } from '../trapezoid.ts';
import { rfEvent, shapedGradient } from './events.ts';
import type { Block, Gradient, Rasters, RfEvent, Trapezoid } from './sequence.ts';

/** The safe margins around RF on GE, which cover the usual Siemens dead and ringdown times too. */
const BEFORE_RF_US = 100;
const AFTER_RF_US = 60;

export interface SlicePulse {
  /** As the file is to hold it. */
  rfHz: ComplexArray;
  /** A multiple of the RF raster. Under a varying gradient, equal to the gradient raster. */
  dwellUs: number;
  isodelayUs: number;
  use: RfEvent['use'];
  nucleus: Nucleus;
  /** The slice gradient, or the nominal one where it varies. */
  gradientMtPerM: number;
  varyingMtPerM?: number[];
}

export function toHzPerM(gradientMtPerM: number, nucleus: Nucleus): number {
  return 1000 * hzPerMm(gradientMtPerM, nucleus);
}

/** The shortest trapezoid of a signed area, in µs·mT/m. */
export function lobeOfArea(area: number, nucleus: Nucleus, limits: GradientLimits): Trapezoid {
  const { gradientMtPerM, rampUs, flatUs } = trapezoidOfArea(area, limits);
  const amplitudeHzPerM = toHzPerM(gradientMtPerM, nucleus);
  return { kind: 'trapezoid', amplitudeHzPerM, riseUs: rampUs, flatUs, fallUs: rampUs, delayUs: 0 };
}

/** When the effective centre comes: where the gradient area still to be played is the isodelay's. */
function centreUs({ rfHz, dwellUs, isodelayUs, gradientMtPerM, varyingMtPerM }: SlicePulse): number {
  const durationUs = rfHz.re.length * dwellUs;
  if (!varyingMtPerM) return Math.min(durationUs, Math.max(0, durationUs - isodelayUs));
  let area = isodelayUs * gradientMtPerM;
  for (let j = varyingMtPerM.length - 1; j >= 0; j--) {
    if (area < varyingMtPerM[j] * dwellUs) return (j + 1) * dwellUs - Math.max(0, area / varyingMtPerM[j]);
    area -= varyingMtPerM[j] * dwellUs;
  }
  return 0;
}

/**
 * The RF with its slice gradient and ramps on z, or alone without `limits`, timed in whole `stepUs`.
 * `rephasingArea` (µs·mT/m) is what the gradient plays after the effective centre.
 */
export function pulseBlock(
  pulse: SlicePulse,
  rasters: Rasters,
  stepUs: number,
  limits?: GradientLimits,
): { block: Block; rephasingArea: number } {
  const { dwellUs, gradientMtPerM, varyingMtPerM, nucleus } = pulse;
  const durationUs = pulse.rfHz.re.length * dwellUs;
  const [first, last] = [varyingMtPerM?.[0] ?? gradientMtPerM, varyingMtPerM?.at(-1) ?? gradientMtPerM];
  // Version 1.4 stores no edges for a shaped gradient: two ramp samples let a reader extrapolate to zero.
  const leastRampUs = varyingMtPerM && limits ? ceilTo(2 * dwellUs, limits.rasterUs) : 0;
  const [riseUs, fallUs] = [first, last].map((top) => (limits ? Math.max(leastRampUs, rampTimeUs(top, limits)) : 0));
  let delayUs = ceilTo(Math.max(BEFORE_RF_US, riseUs), stepUs);
  while (!isMultiple(delayUs, rasters.rfUs)) delayUs += stepUs;
  const flatUs = varyingMtPerM ? durationUs : ceilTo(durationUs, stepUs);

  const sliceGradient = (): Gradient => {
    if (!varyingMtPerM) {
      const amplitudeHzPerM = toHzPerM(gradientMtPerM, nucleus);
      return { kind: 'trapezoid', amplitudeHzPerM, riseUs, flatUs, fallUs, delayUs: delayUs - riseUs };
    }
    const [rise, fall] = [rampSamples(first, riseUs / dwellUs), rampSamples(last, fallUs / dwellUs).reverse()];
    const hzPerM = [...rise, ...varyingMtPerM, ...fall].map((value) => toHzPerM(value, nucleus));
    return shapedGradient(hzPerM, delayUs - riseUs);
  };
  const onRaster = mapParts(pulse.rfHz, (part) => subdivided(part, Math.round(dwellUs / rasters.rfUs)));
  return {
    block: {
      durationUs: ceilTo(delayUs + flatUs + Math.max(AFTER_RF_US, fallUs), stepUs),
      rf: rfEvent(onRaster, { delayUs, centreUs: centreUs(pulse), use: pulse.use }),
      gz: limits && sliceGradient(),
    },
    rephasingArea: gradientMtPerM * pulse.isodelayUs + last * (flatUs - durationUs + fallUs / 2),
  };
}
