// The stricter of a scanner's limits and those of GE's Pulseq interpreter.
import { InputError } from '../solver/model/errors.ts';
import type { ScannerProfile } from '../solver/model/scanner.ts';
import type { Rasters } from '../formats/pulseq/sequence.ts';
import { isMultiple, type GradientLimits } from '../formats/trapezoid.ts';

/** The interpreter's rasters, and its documented safe margins around RF and before an acquisition. */
const GE = { rfRasterUs: 2, gradientRasterUs: 4, rfDeadTimeUs: 100, rfRingdownUs: 60, adcDeadTimeUs: 40 };
/** Of the scanner's limits, for all but the pulse under test. Two axes at once then stay within them in any direction. */
const DERATING = 0.7;

export interface System {
  /** The gradient raster is a multiple of the RF raster, and is also the blocks'. */
  rasters: Rasters;
  limits: GradientLimits;
  peakUt: number;
  rfDeadTimeUs: number;
  rfRingdownUs: number;
  adcDeadTimeUs: number;
}

/** The least multiple of `stepUs` that is also one of the scanner's raster. */
function commonRasterUs(stepUs: number, scanner: ScannerProfile, field: 'rfRasterUs' | 'gradientRasterUs'): number {
  for (let rasterUs = stepUs; rasterUs <= 1000; rasterUs += stepUs) {
    if (rasterUs >= scanner[field] && isMultiple(rasterUs, scanner[field])) return rasterUs;
  }
  const problem = `The scanner's raster of ${scanner[field]} µs has no multiple up to 1 ms in common with ${stepUs} µs`;
  throw new InputError(`${problem}. Give it as a round number, such as ${GE[field]}.`, { field });
}

export function systemOf(scanner: ScannerProfile): System {
  const rfUs = commonRasterUs(GE.rfRasterUs, scanner, 'rfRasterUs');
  const stepUs = isMultiple(rfUs, GE.gradientRasterUs) ? rfUs : 2 * rfUs;
  const gradientUs = commonRasterUs(stepUs, scanner, 'gradientRasterUs');
  return {
    rasters: { rfUs, gradientUs, blockUs: gradientUs, adcUs: GE.rfRasterUs },
    limits: {
      gradientMtPerM: DERATING * scanner.gradientLimitMtPerM,
      slewTPerMPerS: DERATING * scanner.slewLimitTPerMPerS,
      rasterUs: gradientUs,
    },
    peakUt: DERATING * scanner.peakLimitUt,
    rfDeadTimeUs: Math.max(scanner.rfDeadTimeUs, GE.rfDeadTimeUs),
    rfRingdownUs: Math.max(scanner.rfRingdownUs, GE.rfRingdownUs),
    adcDeadTimeUs: Math.max(scanner.adcDeadTimeUs, GE.adcDeadTimeUs),
  };
}
