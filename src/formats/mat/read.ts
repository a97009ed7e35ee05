import { extensionOf } from '../file-names.ts';
import type { Entry, Format, NamedBytes } from '../format.ts';
import type { ImportOptions } from '../import-options.ts';
import { findStamp } from '../stamp.ts';
import { AMPLITUDE_SCALES } from '../tabular/names.ts';
import { parentOf } from '../tabular/variables.ts';
import { entriesOfWorkspace } from '../tabular/workspace.ts';
import { isMatFile, parseMat } from './parse.ts';
import { fidAEntries } from './read-fid-a.ts';

export function read(file: NamedBytes, _: NamedBytes[], options: ImportOptions): Entry[] {
  const content = parseMat(file);
  const { arrays, texts } = content;
  const own = arrays.filter(({ name }) => name === 'rf');
  const stamp =
    own.length > 0 && (options.pulse ?? 'rf') === 'rf' ? findStamp([...texts.values()].join('\n')) : undefined;
  if (stamp) {
    // b1_uT is the same pulse in another unit.
    const others = arrays.filter(({ name }) => name !== 'b1_uT');
    return entriesOfWorkspace(file.name, others, options, own).map((entry) => ({
      ...entry,
      decode: () => ({ ...entry.decode(), stamp, scale: AMPLITUDE_SCALES.radians }),
    }));
  }
  const structs = fidAEntries(file.name, content);
  const taken = new Set(structs.map(({ key }) => parentOf(key)));
  const rest = arrays.filter(({ name }) => !taken.has(parentOf(name)));
  const mayHoldMore =
    structs.length === 0 ||
    rest.some(({ shape }) => shape.length === 2 && Math.max(...shape) >= 8 && Math.min(...shape) <= 4);
  return [...structs, ...(mayHoldMore ? entriesOfWorkspace(file.name, rest, options) : [])];
}

export const recognises: Format['recognises'] = ({ name, bytes }, head) =>
  isMatFile(bytes) || (head === '' && extensionOf(name) === 'mat');
