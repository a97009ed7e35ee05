import { writePulseFile } from '../formats/pulse-file.ts';
import type { Pulse } from '../solver/model/pulse.ts';
import { PROTOCOL_VERSION, timingOf, type Protocol } from './protocol.ts';

/** One file that holds every pulse whole, with the timing first. */
export function writeProtocolFile(protocol: Protocol): Uint8Array {
  const { name, preparations, excitation, refocusing } = protocol;
  const fields = {
    protocolVersion: PROTOCOL_VERSION,
    name,
    ...timingOf(protocol),
    preparations,
    excitation,
    refocusing,
  };
  return writePulseFile(fields as object as Pulse);
}
