/** Rounds a time up to a raster, forgiving rounding noise. */
export function ceilTo(timeUs: number, rasterUs: number): number {
  return Number((rasterUs * Math.ceil(timeUs / rasterUs - 1e-6)).toPrecision(12)) + 0;
}

export function isMultiple(timeUs: number, rasterUs: number): boolean {
  return Math.abs(timeUs / rasterUs - Math.round(timeUs / rasterUs)) < 1e-6;
}

export interface GradientLimits {
  gradientMtPerM: number;
  slewTPerMPerS: number;
  rasterUs: number;
}

/** The time to reach a gradient from zero: at least one raster. */
export function rampTimeUs(gradientMtPerM: number, { slewTPerMPerS, rasterUs }: GradientLimits): number {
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
