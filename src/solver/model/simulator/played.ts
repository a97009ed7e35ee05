// A pulse file's samples in the solver's terms: radians a sample, against frequency in the request's cycles.
import { complexFrom } from '../../numerics/complex.ts';
import type { Samples } from '../../numerics/kernels/rotation.ts';
import type { Pulse, Waveform } from '../pulse.ts';
import { sliceGradientMtPerM } from '../request/geometry.ts';
import type { DesignRequest } from '../request/schema.ts';

export interface Played extends Samples {
  durationMs: number;
  /** The gradient's area over the pulse, as a fraction of the request's: 1 unless padded. */
  span: number;
  /** The highest frequency that the samples represent, in cycles. */
  nyquist: number;
}

export function radiansPerHz(dwellUs: number): number {
  return 2e-6 * Math.PI * dwellUs;
}

export function playedHardPulses(request: DesignRequest, { re, im }: Record<'re' | 'im', ArrayLike<number>>): Played {
  const turn = (2 * Math.PI) / re.length;
  return { ...complexFrom(re, im), hard: true, turn, durationMs: request.durationMs, span: 1, nyquist: re.length / 2 };
}

export function playedWaveform(request: DesignRequest, waveform: Omit<Waveform, 'isodelayMs'>): Played {
  const { dwellUs, reHz, imHz, gradientMtPerM } = waveform;
  const nominalTurn = (2 * Math.PI * dwellUs) / (1000 * request.durationMs);
  const nominalGradient = sliceGradientMtPerM(request);
  const turns = Float64Array.from(
    reHz,
    (_, j) => nominalTurn * (gradientMtPerM ? gradientMtPerM[j] / nominalGradient : 1),
  );
  return {
    ...complexFrom(reHz, imHz, radiansPerHz(dwellUs)),
    hard: false,
    turn: gradientMtPerM ? turns : nominalTurn,
    durationMs: Number(((reHz.length * dwellUs) / 1000).toPrecision(12)),
    span: turns.reduce((sum, turn) => sum + turn, 0) / (2 * Math.PI),
    nyquist: Math.PI / turns.reduce((most, turn) => Math.max(most, Math.abs(turn)), 0),
  };
}

/** The waveform if there is one, and otherwise the hard pulses. */
export function playedPulse({
  request,
  waveform,
  hardPulses,
}: Pick<Pulse, 'request' | 'waveform' | 'hardPulses'>): Played {
  return waveform ? playedWaveform(request, waveform) : playedHardPulses(request, hardPulses ?? { re: [], im: [] });
}
