import { complexFrom, type ComplexArray } from '../../numerics/complex.ts';
import type { HardPulses, Pulse, Waveform } from '../pulse.ts';
import { sliceGradientMtPerM } from '../request/geometry.ts';

/** All that a simulation needs of a pulse file. */
export type SimulatedPulse = Pick<Pulse, 'request' | 'hardPulses' | 'waveform' | 'partner'>;

/** Hard pulses or a waveform, in the one form that the simulators take. */
export interface Playable {
  /** Rotation by each sample. */
  radians: ComplexArray;
  dwellUs: number;
  /** True: instant rotations at the centres of the dwells. False: samples held throughout. */
  hard: boolean;
  /** The gradient during each sample as a fraction of the nominal one; absent when it is constant. */
  gradientScale?: Float64Array;
  isodelayMs: number;
}

export function playableWaveform(waveform: Waveform, nominalGradientMtPerM: number): Playable {
  const { dwellUs, reHz, imHz, isodelayMs, gradientMtPerM } = waveform;
  return {
    radians: complexFrom(reHz, imHz, 2e-6 * Math.PI * dwellUs),
    dwellUs,
    hard: false,
    gradientScale: gradientMtPerM && Float64Array.from(gradientMtPerM, (value) => value / nominalGradientMtPerM),
    isodelayMs,
  };
}

function playableHardPulses({ re, im, isodelayMs }: HardPulses, durationMs: number): Playable {
  return { radians: complexFrom(re, im), dwellUs: (1000 * durationMs) / re.length, hard: true, isodelayMs };
}

/** The waveform, or the hard pulses of a preview. */
export function playableOf({ request, hardPulses, waveform }: SimulatedPulse): Playable {
  if (waveform) return playableWaveform(waveform, sliceGradientMtPerM(request));
  if (hardPulses) return playableHardPulses(hardPulses, request.durationMs);
  throw new Error('A pulse holds hard pulses or a waveform.');
}

/** The gradient's area ÷ the nominal gradient: the duration, unless the gradient varies. */
export function encodingMs({ radians, dwellUs, gradientScale }: Playable): number {
  return ((gradientScale?.reduce((sum, scale) => sum + scale, 0) ?? radians.re.length) * dwellUs) / 1000;
}
