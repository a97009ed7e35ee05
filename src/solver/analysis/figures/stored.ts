// Solver samples as a pulse file holds them.
import type { ComplexArray } from '../../numerics/complex.ts';
import { hasWholeGradient } from '../../model/request/shape.ts';
import { withTrueTiming } from './timing.ts';
import { alignedWithBands } from './band-alignment.ts';
import { isodelayFromPhase } from './phase.ts';
import { playedHardPulses, playedWaveform, radiansPerHz, type Played } from '../../model/simulator/played.ts';
import { isMagnitudeOnly } from '../../model/limits/symmetry.ts';
import type { HardPulses, Waveform } from '../../model/pulse.ts';
import { designIsodelayFraction, mainFrequencyHz } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';

/** Rounding can leave a real pulse with an imaginary part; formats treat real pulses differently, so it is cleared. */
function partsOf({ re, im }: ComplexArray, scale: number): [number[], number[]] {
  const isNoise = im.every((value) => Math.abs(value) < 1e-12);
  return [Array.from(re, (value) => value * scale + 0), Array.from(im, (value) => (isNoise ? 0 : value * scale + 0))];
}

/** The isodelay that the design held the phase to or, where it held none, the one that the phase slope shows. */
function isodelayOf(request: DesignRequest, played: Played): number {
  const holdsPhase =
    request.method === 'slfrank' || request.method === 'slfrank-paper' || request.type !== 'excitation';
  if (hasWholeGradient(request)) return isodelayFromPhase(request, played);
  if (holdsPhase && !isMagnitudeOnly(request)) return designIsodelayFraction(request) * request.durationMs;
  return alignedWithBands(request, played, isodelayFromPhase(request, played));
}

export function hardPulsesOf(request: DesignRequest, samples: ComplexArray): HardPulses {
  const [re, im] = partsOf(samples, 1);
  return { re, im, isodelayMs: isodelayOf(request, playedHardPulses(request, { re, im })) };
}

/** `samples` are in radians, on the request's raster. */
export function waveformOf(request: DesignRequest, samples: ComplexArray, gradientMtPerM?: number[]): Waveform {
  const [reHz, imHz] = partsOf(samples, 1 / radiansPerHz(request.rasterUs));
  const shape = { dwellUs: request.rasterUs, reHz, imHz, ...(gradientMtPerM && { gradientMtPerM }) };
  const isodelayMs = isodelayOf(request, playedWaveform(request, shape, mainFrequencyHz(request)));
  return withTrueTiming(request, { ...shape, isodelayMs });
}
