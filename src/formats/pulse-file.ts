import type { Pulse } from '../solver/model/pulse.ts';

/** Indented JSON in which each list of numbers keeps to one line. Fields that this version does not know are kept. */
export function writePulseFile(pulse: Pulse): Uint8Array {
  const json = JSON.stringify(pulse, null, 2).replace(/\[\n[-+.\de,\s]+\]/g, (list) => list.replace(/\s+/g, ''));
  return new TextEncoder().encode(`${json}\n`);
}
