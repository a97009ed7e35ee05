// The simulator: a spin at position z, frequency f and B1 scale b turns about (b·B1, γG·z + f), left-handed.
import { withScratch } from '../../numerics/kernels/memory.ts';
import { loadSamples, rotateLoaded } from '../../numerics/kernels/rotation.ts';
import { rotationAt, spectrumOf } from '../../numerics/kernels/spectrum.ts';
import { sliceGradientMtPerM } from '../request/geometry.ts';
import { isSelective } from '../request/shape.ts';
import { hzPerMm, toRadians } from '../units.ts';
import { alongLine, playableOf, type Place, type Playable, type SimulatedPulse } from './playable.ts';

/** The whole pulse's rotation, free precession included. β is stored divided by i. */
export type CayleyKlein = [alphaRe: number, alphaIm: number, betaRe: number, betaIm: number];

/** Spins along position or along frequency. What is left out is 0, and the B1 scale 1. */
export type Spins = ({ mm: readonly number[]; hz?: number } | { mm?: number; hz: readonly number[] }) & {
  b1Scale?: number;
};

/** Re α, Im α, Re β, Im β for each spin in turn, at `origin` moved along `axis` by each of `values`. */
export function rotationsAlong(
  pulse: Playable,
  axis: keyof Place,
  values: readonly number[],
  origin: Place,
  b1Scale = 1,
): Float64Array {
  // Under a constant gradient, position and frequency simply add.
  const shift = pulse.gradientScale ? 0 : (origin.positionHz ?? 0) + (origin.hz ?? 0);
  const places = shift === 0 ? values : values.map((value) => value + shift);
  return withScratch(() => {
    const samples = loadSamples(alongLine(pulse, { [axis]: 1 }, pulse.gradientScale && origin), b1Scale);
    const from = places.reduce((least, each) => Math.min(least, each), Infinity);
    const to = places.reduce((most, each) => Math.max(most, each), -Infinity);
    const cycles = ((to - from) * samples.totalTurn) / (2 * Math.PI);
    // Interpolation costs two simulations a cycle and a margin, however many spins are wanted.
    if (!(cycles > 0) || places.length < 2 * cycles + 40)
      return rotateLoaded(samples, places).rotations.slice(0, 4 * places.length);
    const spectrum = spectrumOf(samples, from, to);
    const rotations = new Float64Array(4 * places.length);
    const one = new Float64Array(4);
    places.forEach((place, k) => {
      rotationAt(spectrum, place, one);
      rotations.set(one, 4 * k);
    });
    return rotations;
  });
}

/** What a pulse does to each spin, from its first sample to its last. With a carrier, that is in the carrier's frame. */
export function simulateSpins(pulse: SimulatedPulse, { mm = 0, hz = 0, b1Scale }: Spins): CayleyKlein[] {
  const { request, waveform } = pulse;
  const { carrierHz = 0, carrierPhaseDeg = 0 } = waveform ?? {};
  const slope = isSelective(request) ? hzPerMm(sliceGradientMtPerM(request), request.nucleus) : 0;
  const playable = playableOf(pulse);
  const values =
    typeof mm === 'number'
      ? rotationsAlong(playable, 'hz', [hz].flat(), { positionHz: slope * mm, hz: -carrierHz }, b1Scale)
      : rotationsAlong(
          playable,
          'positionHz',
          mm.map((each) => slope * each),
          { hz: Number(hz) - carrierHz },
          b1Scale,
        );
  const [cos, sin] = [Math.cos(toRadians(carrierPhaseDeg)), Math.sin(toRadians(carrierPhaseDeg))];
  return Array.from({ length: values.length / 4 }, (_, k) => {
    const [ar, ai, br, bi] = values.subarray(4 * k, 4 * k + 4);
    return [ar, ai, br * cos - bi * sin, br * sin + bi * cos];
  });
}
