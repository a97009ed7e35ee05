// Putting a pulse into a protocol.
import { InputError } from '../solver/model/errors.ts';
import type { Pulse } from '../solver/model/pulse.ts';
import { MAX_PREPARATIONS, type Protocol } from './protocol.ts';

/** A role, or the index of a preparation. One past the last adds another. */
export type Place = 'excitation' | 'refocusing' | number;

/** Room for a spoiler after a preparation. */
const SPOILER_MS = 8;
/** About where fat is nulled. */
const USUAL_INVERSION_MS = 200;

/** Where a pulse of its type goes: a preparation takes the place of one of the same type. */
export function placeFor({ preparations }: Protocol, { request: { type } }: Pulse): Place {
  if (type === 'excitation' || type === 'refocusing') return type;
  const same = preparations.findIndex(({ pulse }) => pulse.request.type === type);
  return same < 0 ? preparations.length : same;
}

/** The first time, from the usual one for its type, at which a new preparation is clear of all the others. */
function freeLeadMs({ preparations, excitation }: Protocol, { request, report }: Pulse): number {
  const taken = [{ pulse: excitation, leadMs: 0 }, ...preparations].toSorted((a, b) => a.leadMs - b.leadMs);
  let freeMs = request.type === 'inversion' ? USUAL_INVERSION_MS : 0;
  for (const { pulse, leadMs } of taken) {
    const clearMs = pulse.report.durationMs + report.durationMs + SPOILER_MS;
    if (Math.abs(freeMs - leadMs) < clearMs) freeMs = Math.ceil(leadMs + clearMs);
  }
  return freeMs;
}

/** A matched excitation brings its own refocusing pulse. */
export function placed(protocol: Protocol, place: Place, pulse: Pulse): Protocol {
  const { preparations, refocusing } = protocol;
  if (place === 'refocusing') return { ...protocol, refocusing: pulse };
  if (place === 'excitation') return { ...protocol, excitation: pulse, refocusing: pulse.partner ?? refocusing };
  if (place >= MAX_PREPARATIONS)
    throw new InputError(`A protocol has at most ${MAX_PREPARATIONS} preparations. Remove one first.`);
  const leadMs = preparations.at(place)?.leadMs ?? freeLeadMs(protocol, pulse);
  return { ...protocol, preparations: preparations.toSpliced(place, 1, { pulse, leadMs }) };
}
