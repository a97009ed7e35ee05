// Pulses and protocols that were selected together, in one format.
import { safeFileName } from '../../formats/file-names.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import type { Protocol } from '../protocol.ts';
import { exportProtocol } from './export-protocol.ts';
import { checkSetSize, exportPulses, type ExportedSet, type SetOrder } from './pulse-set.ts';

export interface Subjects {
  pulses: { name: string; pulse: Pulse }[];
  protocols: Protocol[];
}

function inFolder({ files, pulses, warnings, instructions }: ExportedSet, folder: string, name: string): ExportedSet {
  const named = (text: string): string => `${name}: ${text}`;
  return {
    files: files.map((file) => ({ ...file, name: `${folder}/${file.name}` })),
    pulses,
    warnings: warnings.map(named),
    instructions: instructions.map(named),
  };
}

/** Each protocol gets a folder of its own, beside the pulses' files. */
export function exportSelection({ pulses, protocols }: Subjects, order: SetOrder): ExportedSet {
  checkSetSize(pulses.length + protocols.length);
  const sets = [
    ...(pulses.length > 0 ? [exportPulses(pulses, order)] : []),
    ...protocols.map((protocol, k) =>
      inFolder(exportProtocol(protocol, order), `protocol_${k + 1}_${safeFileName(protocol.name)}`, protocol.name),
    ),
  ];
  return {
    files: sets.flatMap((set) => set.files),
    pulses: sets.flatMap((set) => set.pulses),
    warnings: sets.flatMap((set) => set.warnings),
    instructions: sets.flatMap((set) => set.instructions),
  };
}
