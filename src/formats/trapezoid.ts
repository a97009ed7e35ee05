import { InputError } from '../solver/model/errors.ts';

/** Rounds a time up to a raster, forgiving rounding noise. */
export function ceilTo(timeUs: number, rasterUs: number): number {
  return Number((rasterUs * Math.ceil(timeUs / rasterUs - 1e-6)).toPrecision(12)) + 0;
}

export function isMultiple(timeUs: number, rasterUs: number): boolean {
  return Math.abs(timeUs / rasterUs - Math.round(timeUs / rasterUs)) < 1e-6;
}

const LONGEST_STEP_US = 10_000;

/** The shortest time that lies on every one of these rasters. */
export function commonMultipleUs(...rastersUs: number[]): number {
  const longestUs = Math.max(...rastersUs);
  for (let count = 1; count * longestUs <= LONGEST_STEP_US; count++) {
    if (rastersUs.every((rasterUs) => isMultiple(count * longestUs, rasterUs)))
      return ceilTo(count * longestUs, longestUs);
  }
  const problem = `Rasters of ${[...new Set(rastersUs)].join(' and ')} µs have no multiple in common up to 10 ms`;
  throw new InputError(`${problem}. Give them as round numbers, such as 1, 2, 4 or 10.`, { field: 'rfRasterUs' });
}

export interface GradientLimits {
  gradientMtPerM: number;
  slewTPerMPerS: number;
  rasterUs: number;
}

/** The time to reach a gradient from zero: at least one raster. */
export function rampTimeUs(
  gradientMtPerM: number,
  { slewTPerMPerS, rasterUs }: Omit<GradientLimits, 'gradientMtPerM'>,
): number {
  return Math.max(rasterUs, ceilTo((1000 * Math.abs(gradientMtPerM)) / slewTPerMPerS, rasterUs));
}

/** The shortest symmetric trapezoid or triangle of a signed area, in µs·mT/m. */
export function trapezoidOfArea(
  area: number,
  limits: GradientLimits,
): { gradientMtPerM: number; rampUs: number; flatUs: number } {
  const triangleTop = Math.sqrt((Math.abs(area) * limits.slewTPerMPerS) / 1000);
  const rampUs = rampTimeUs(Math.min(triangleTop, limits.gradientMtPerM), limits);
  const flatUs = Math.max(0, ceilTo(Math.abs(area) / limits.gradientMtPerM - rampUs, limits.rasterUs));
  return { gradientMtPerM: area / (rampUs + flatUs), rampUs, flatUs };
}
