import { largestSize } from '../../solver/model/gradient.ts';
import type { ComplexArray } from '../../solver/numerics/complex.ts';
import { interpolate } from '../interpolate.ts';
import { toPolar } from '../polar.ts';
import type { Gradient, RfEvent, ShapedGradient } from './sequence.ts';

/** `rfHz` is one sample an RF raster, as the file is to hold it. Pulseq is right-handed: conjugate a design first. */
export function rfEvent(
  rfHz: ComplexArray,
  settings: Pick<RfEvent, 'delayUs' | 'centreUs' | 'use'> & Partial<Pick<RfEvent, 'frequencyHz' | 'phaseRad'>>,
): RfEvent {
  const { peak, magnitude, turns } = toPolar(rfHz);
  return { amplitudeHz: peak, magnitude, phaseCycles: turns, frequencyHz: 0, phaseRad: 0, ...settings };
}

/** How many RF rasters the event lasts. */
export function rfLength({ magnitude, times }: RfEvent): number {
  return times ? Math.ceil(times[times.length - 1] - 1e-6) : magnitude.length;
}

/** One value a gradient raster, in Hz/m, starting and ending at zero. */
export function shapedGradient(valuesHzPerM: ArrayLike<number>, delayUs: number): ShapedGradient {
  const amplitudeHzPerM = largestSize(valuesHzPerM);
  const shape = Float64Array.from(valuesHzPerM, (value) => value / amplitudeHzPerM);
  return { kind: 'shaped', amplitudeHzPerM, shape, firstHzPerM: 0, lastHzPerM: 0, delayUs };
}

/** The corners of the broken line that a gradient follows: µs from the block's start, and Hz/m. */
export function gradientCorners(gradient: Gradient, rasterUs: number): { timesUs: number[]; hzPerM: number[] } {
  const { delayUs, amplitudeHzPerM: amplitude } = gradient;
  if (gradient.kind === 'trapezoid') {
    const { riseUs, flatUs, fallUs } = gradient;
    const timesUs = [0, riseUs, riseUs + flatUs, riseUs + flatUs + fallUs].map((time) => delayUs + time);
    return { timesUs, hzPerM: [0, amplitude, amplitude, 0] };
  }
  const values = Array.from(gradient.shape, (value) => value * amplitude);
  const times = Array.from(gradient.times ?? values.map((_, j) => j + 0.5));
  // Before version 1.5 the edges are not stored. They lie half a raster beyond the outer samples, unless those are zero.
  const isZero = (value: number): boolean => Math.abs(value) < 1e-6 * Math.abs(amplitude);
  const edge = ([outer, inner = outer]: number[]): number => {
    const value = gradient.times ? outer : 1.5 * outer - 0.5 * inner;
    return isZero(outer) || isZero(value) ? 0 : value;
  };
  const edges = [gradient.firstHzPerM ?? edge(values), gradient.lastHzPerM ?? edge(values.slice(-2).reverse())];
  const end = Math.ceil(times[times.length - 1] - 1e-6);
  return {
    timesUs: [0, ...times, end].map((time) => delayUs + time * rasterUs),
    hzPerM: [edges[0], ...values, edges[1]],
  };
}

/** The gradient in Hz/m as a function of µs from the block's start. */
export function gradientAt(gradient: Gradient | undefined, rasterUs: number): (timeUs: number) => number {
  if (!gradient) return () => 0;
  const { timesUs, hzPerM } = gradientCorners(gradient, rasterUs);
  return (timeUs) => interpolate(timesUs, hzPerM, timeUs);
}
