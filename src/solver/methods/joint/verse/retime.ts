// Variable-rate selective excitation: RF and gradient sped up or slowed down together turn on-resonance spins alike.
import { GRADIENT_RASTER_US } from '../../../model/gradient.ts';
import type { Waveform } from '../../../model/pulse.ts';
import { refuse } from '../../../model/request/refusal.ts';
import { MAX_WAVEFORM_POINTS } from '../../../model/request/schema.ts';
import { hzPerUt, significant, type Nucleus } from '../../../model/units.ts';
import { durationAt, fastestSpeedsWithin, positionsAt } from './speed.ts';

export interface VerseLimits {
  peakLimitUt: number;
  gradientLimitMtPerM: number;
  slewLimitTPerMPerS: number;
  energyLimitUt2Ms?: number;
  /** On the first and last gradient, which the ramps outside the pulse must reach. */
  endLimitMtPerM?: number;
  /** The band edge farthest from 0 Hz. It keeps the pulse from speeding up beyond what the raster can follow. */
  reachHz?: number;
}

export type Retimed = Waveform & { gradientMtPerM: number[] };

/** The most that the farthest band edge may precess in a dwell, in cycles. Holding samples then weakens it by 3 %. */
const MAX_CYCLES_PER_DWELL = 0.1;
/** Keeps rounding from passing a limit. */
const MARGIN = 1 - 1e-9;

function dwellsPerGradientStep(dwellUs: number): number {
  const ratio = GRADIENT_RASTER_US / dwellUs;
  return Math.abs(ratio - Math.round(ratio)) < 1e-9 ? Math.round(ratio) : 1;
}

/** The area of the held samples between each position and the next. */
function areasBetween(samples: number[], positions: Float64Array): number[] {
  return Array.from(positions.subarray(1), (to, k) => {
    let area = 0;
    for (let j = Math.floor(positions[k]); j < to; j++) {
      area += samples[j] * (Math.min(to, j + 1) - Math.max(positions[k], j));
    }
    return area;
  });
}

/**
 * The shortest re-timing, on the same dwell, of a waveform designed for a constant gradient. The gradient keeps its
 * area, so `isodelayMs` stands for the trailing area (see `withTrueTiming`). The gradient does not start or end at zero: the ramps lie outside the pulse.
 */
export function applyVerse(
  { dwellUs, reHz, imHz, isodelayMs }: Waveform,
  nominalGradientMtPerM: number,
  limits: VerseLimits,
  nucleus: Nucleus,
): Retimed {
  const { peakLimitUt, gradientLimitMtPerM, slewLimitTPerMPerS, energyLimitUt2Ms = Infinity, reachHz = 0 } = limits;
  const amplitudesUt = Float64Array.from(reHz, (re, j) => Math.hypot(re, imHz[j]) / hzPerUt(nucleus));
  const rasterSpeed = Math.max(1, (1e6 * MAX_CYCLES_PER_DWELL) / (reachHz * dwellUs));
  const speeds = fastestSpeedsWithin(
    amplitudesUt,
    {
      peak: MARGIN * peakLimitUt,
      speed: Math.min((MARGIN * gradientLimitMtPerM) / nominalGradientMtPerM, rasterSpeed),
      endSpeed: (limits.endLimitMtPerM ?? Infinity) / nominalGradientMtPerM,
      acceleration: (MARGIN * slewLimitTPerMPerS * dwellUs) / (1000 * nominalGradientMtPerM),
    },
    (1000 * MARGIN * energyLimitUt2Ms) / dwellUs,
  );

  // Rounding the duration up only slows the pulse, and the mean over an interval keeps every limit that held within it.
  const step = dwellsPerGradientStep(dwellUs);
  const points = step * Math.ceil(durationAt(speeds) / step);
  if (points > MAX_WAVEFORM_POINTS) {
    const cause = `Within these limits the VERSE pulse takes ${significant((points * dwellUs) / 1000)} ms, which is more than ${MAX_WAVEFORM_POINTS} points.`;
    refuse('rasterUs', cause, { rasterUs: dwellUs * Math.ceil((1.1 * points) / MAX_WAVEFORM_POINTS) });
  }
  const positions = positionsAt(speeds, points);
  const gradientMtPerM = Array.from({ length: points }, (_, k) => {
    const first = k - (k % step);
    return (nominalGradientMtPerM * (positions[first + step] - positions[first])) / step;
  });
  return {
    dwellUs,
    reHz: areasBetween(reHz, positions),
    imHz: areasBetween(imHz, positions),
    isodelayMs,
    gradientMtPerM,
  };
}
