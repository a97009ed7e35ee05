// What a gradient asks of the scanner.
import type { NerveModel, RequestInput } from './request/schema.ts';
import { DEFAULT_NERVE_MODEL, stimulationCurve } from './stimulation.ts';

/** Where RF has a finer raster, the gradient steps on this one. */
export const GRADIENT_RASTER_US = 4;
/** Of the ramps around a pulse whose gradient does not start at 0, unless its request has a slew limit. */
export const RAMP_SLEW_T_PER_M_PER_S = 100;

export function largestSize(values: ArrayLike<number>): number {
  let top = 0;
  for (let j = 0; j < values.length; j++) top = Math.max(top, Math.abs(values[j]));
  return top;
}

/** The slew that leads to each sample, over one step of the gradient's raster. */
export function slewsOf(gradientMtPerM: ArrayLike<number>, dwellUs: number): Float64Array {
  const stride = Math.max(1, Math.round(GRADIENT_RASTER_US / dwellUs));
  return Float64Array.from(gradientMtPerM, (value, j) =>
    j < stride ? 0 : (1000 * (value - gradientMtPerM[j - stride])) / (stride * dwellUs),
  );
}

function rampSlews(changeMtPerM: number, dwellUs: number, slewTPerMPerS: number): number[] {
  const count = Math.ceil((1000 * Math.abs(changeMtPerM)) / (slewTPerMPerS * dwellUs));
  return new Array<number>(count).fill((1000 * changeMtPerM) / (count * dwellUs));
}

export type RampSetting = Pick<RequestInput, 'slewLimitTPerMPerS'> & { nerveModel?: NerveModel };

/** The share of the nerve threshold at each sample, after a ramp from rest; and its peak, the ramps included. */
export function stimulationOf(
  gradientMtPerM: ArrayLike<number>,
  dwellUs: number,
  { slewLimitTPerMPerS = RAMP_SLEW_T_PER_M_PER_S, nerveModel = DEFAULT_NERVE_MODEL }: RampSetting,
): { during: Float64Array; peak: number } {
  const rise = rampSlews(gradientMtPerM[0], dwellUs, slewLimitTPerMPerS);
  const fall = rampSlews(-gradientMtPerM[gradientMtPerM.length - 1], dwellUs, slewLimitTPerMPerS);
  const curve = stimulationCurve([...rise, ...slewsOf(gradientMtPerM, dwellUs), ...fall], dwellUs, nerveModel);
  return { during: curve.subarray(rise.length, rise.length + gradientMtPerM.length), peak: largestSize(curve) };
}

/** The gradient as it is played when it comes late, with its end values held. */
export function delayedGradient(gradientMtPerM: number[], dwellUs: number, delayUs: number): number[] {
  const at = (j: number): number => gradientMtPerM[Math.min(Math.max(j, 0), gradientMtPerM.length - 1)];
  const whole = Math.floor(delayUs / dwellUs);
  const part = delayUs / dwellUs - whole;
  return gradientMtPerM.map((_, j) => (1 - part) * at(j - whole) + part * at(j - whole - 1));
}
