import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Pulse } from './pulse.ts';

/** Sixteen hex digits that name what is played: the samples, their timing, and the nucleus and slice they are for. */
export function pulseId({ request, hardPulses, waveform }: Pick<Pulse, 'request' | 'hardPulses' | 'waveform'>): string {
  const parts = waveform
    ? [[waveform.dwellUs], waveform.reHz, waveform.imHz, waveform.gradientMtPerM ?? []]
    : [[request.durationMs], hardPulses?.re ?? [], hardPulses?.im ?? []];
  const { carrierHz = 0, carrierPhaseDeg = 0 } = waveform ?? {};
  if (carrierHz || carrierPhaseDeg) parts.push([carrierHz, carrierPhaseDeg]);
  const hash = sha256.create();
  for (const part of [...parts, [request.sliceMm], Array.from(request.nucleus, (letter) => letter.charCodeAt(0))]) {
    // Adding 0 turns −0 into 0, as a trip through JSON does.
    hash.update(new Uint8Array(Float64Array.from(part, (value) => value + 0).buffer));
  }
  return bytesToHex(hash.digest()).slice(0, 16);
}
