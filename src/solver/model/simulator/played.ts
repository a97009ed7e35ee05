// A pulse across its slice, in the request's cycles. Without a gradient, cycles are true frequencies.
import { complexFrom } from '../../numerics/complex.ts';
import type { Samples } from '../../numerics/kernels/rotation.ts';
import { largestSize } from '../gradient.ts';
import type { Pulse, Waveform } from '../pulse.ts';
import { cyclesToHz } from '../request/geometry.ts';
import type { DesignRequest } from '../request/schema.ts';
import { alongLine, encodingMs, playableOf } from './playable.ts';

export { radiansPerHz } from './playable.ts';

export interface Played extends Samples {
  durationMs: number;
  /** The gradient's area over the pulse, as a fraction of the request's: 1 unless padded. */
  span: number;
  /** The highest frequency that the samples represent, in cycles. */
  nyquist: number;
}

export function playedHardPulses(request: DesignRequest, { re, im }: Record<'re' | 'im', ArrayLike<number>>): Played {
  const turn = (2 * Math.PI) / re.length;
  return { ...complexFrom(re, im), hard: true, turn, durationMs: request.durationMs, span: 1, nyquist: re.length / 2 };
}

/** For spins that are `hz` off resonance. */
export function playedWaveform(request: DesignRequest, waveform: Omit<Waveform, 'isodelayMs'>, hz = 0): Played {
  const playable = playableOf({ request, waveform: { isodelayMs: 0, ...waveform } });
  const line = alongLine(playable, { positionHz: cyclesToHz(request, 1) }, { hz });
  return {
    ...line,
    durationMs: Number(((waveform.reHz.length * waveform.dwellUs) / 1000).toPrecision(12)),
    span: encodingMs(playable) / request.durationMs,
    nyquist: Math.PI / (typeof line.turn === 'number' ? line.turn : largestSize(line.turn)),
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
