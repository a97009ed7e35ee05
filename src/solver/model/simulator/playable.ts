// A pulse as it is played: RF and a gradient in time.
import { complexFrom, type ComplexArray } from '../../numerics/complex.ts';
import type { Samples } from '../../numerics/kernels/rotation.ts';
import type { HardPulses, Pulse, Waveform } from '../pulse.ts';
import { sliceGradientMtPerM } from '../request/geometry.ts';
import { hasWholeGradient } from '../request/shape.ts';

/** All that a simulation needs of a pulse file. */
export type SimulatedPulse = Pick<Pulse, 'request' | 'hardPulses' | 'waveform' | 'partner'>;

/** Hard pulses or a waveform, in the one form that the simulator takes. */
export interface Playable {
  /** Rotation by each sample. */
  radians: ComplexArray;
  dwellUs: number;
  /** True: instant rotations at the centres of the dwells. False: samples held throughout. */
  hard: boolean;
  /** The gradient during each sample as a fraction of the nominal one; absent when it is constant. */
  gradientScale?: Float64Array;
  /** The gradient's area after the effective centre ÷ the nominal gradient: the isodelay, if the gradient is constant. */
  isodelayMs: number;
}

/** A position, given as its frequency under the nominal gradient, and a true frequency. */
export interface Place {
  positionHz?: number;
  hz?: number;
}

export function radiansPerHz(dwellUs: number): number {
  return 2e-6 * Math.PI * dwellUs;
}

/** See `Playable.isodelayMs`. A file of release 1 has no trailing area, and holds this figure as its isodelay. */
export function trailingMs({ isodelayMs, trailingAreaMtMsPerM }: Waveform, nominalGradientMtPerM: number): number {
  return trailingAreaMtMsPerM === undefined ? isodelayMs : trailingAreaMtMsPerM / nominalGradientMtPerM;
}

export function playableWaveform(waveform: Waveform, nominalGradientMtPerM: number): Playable {
  const { dwellUs, reHz, imHz, gradientMtPerM } = waveform;
  return {
    radians: complexFrom(reHz, imHz, radiansPerHz(dwellUs)),
    dwellUs,
    hard: false,
    gradientScale: gradientMtPerM && Float64Array.from(gradientMtPerM, (value) => value / nominalGradientMtPerM),
    isodelayMs: trailingMs(waveform, nominalGradientMtPerM),
  };
}

function playableHardPulses({ re, im, isodelayMs }: HardPulses, durationMs: number): Playable {
  return { radians: complexFrom(re, im), dwellUs: (1000 * durationMs) / re.length, hard: true, isodelayMs };
}

/** The waveform, or the hard pulses of a preview. */
export function playableOf({ request, hardPulses, waveform }: SimulatedPulse): Playable {
  if (waveform) {
    const playable = playableWaveform(waveform, sliceGradientMtPerM(request));
    // No rephaser or crusher makes up for a whole gradient, so its phase is read as it is left.
    return hasWholeGradient(request)
      ? { ...playable, isodelayMs: request.type === 'excitation' ? 0 : encodingMs(playable) / 2 }
      : playable;
  }
  if (hardPulses) return playableHardPulses(hardPulses, request.durationMs);
  throw new Error('A pulse holds hard pulses or a waveform.');
}

/** The gradient's area ÷ the nominal gradient: the duration, unless the gradient varies. */
export function encodingMs({ radians, dwellUs, gradientScale }: Playable): number {
  return ((gradientScale?.reduce((sum, scale) => sum + scale, 0) ?? radians.re.length) * dwellUs) / 1000;
}

/** Radians in each sample: (γG·z + f)·2π·dwell. */
export function precessionAt(
  { dwellUs, gradientScale }: Playable,
  { positionHz = 0, hz = 0 }: Place,
): number | Float64Array {
  const perHz = radiansPerHz(dwellUs);
  if (!gradientScale || positionHz === 0) return perHz * (positionHz + hz);
  return gradientScale.map((scale) => perHz * (scale * positionHz + hz));
}

/** The kernel's form for the spins at origin + x·step. Hard pulses take no origin. */
export function alongLine(pulse: Playable, step: Place, origin: Place = {}): Samples {
  return { ...pulse.radians, hard: pulse.hard, turn: precessionAt(pulse, step), offset: precessionAt(pulse, origin) };
}
