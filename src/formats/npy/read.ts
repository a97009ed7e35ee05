import type { Entry, Format, NamedBytes } from '../format.ts';
import type { ImportOptions } from '../import-options.ts';
import { stampInNote } from '../side-files.ts';
import { AMPLITUDE_SCALES } from '../tabular/names.ts';
import { entriesOfWorkspace } from '../tabular/workspace.ts';
import { isNumpyFile, parseNumpy } from './codec.ts';

export function read(file: NamedBytes, partners: NamedBytes[], options: ImportOptions): Entry[] {
  const stamp = stampInNote(partners);
  return entriesOfWorkspace(file.name, parseNumpy(file), options).map((entry) => ({
    ...entry,
    decode: () => ({ ...entry.decode(), ...(stamp && { stamp, scale: AMPLITUDE_SCALES.radians }) }),
  }));
}

export const recognises: Format['recognises'] = ({ bytes }) => isNumpyFile(bytes);
