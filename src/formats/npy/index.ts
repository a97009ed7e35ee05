import { complexFrom } from '../../solver/numerics/complex.ts';
import type { Entry, Format, NamedBytes, Outgoing, Written } from '../format.ts';
import type { ImportOptions } from '../import-options.ts';
import { commonOptions } from '../options.ts';
import { noteFile, stampInNote } from '../side-files.ts';
import { entriesOfArrays } from '../tabular/entries.ts';
import { AMPLITUDE_SCALES } from '../tabular/names.ts';
import { isNumpyFile, parseNumpy, serialiseNpy } from './codec.ts';

function write({ name, rfHz, dwellUs, stamp }: Outgoing): Written {
  const file = { name: `${name}.npy`, bytes: serialiseNpy(complexFrom(rfHz.re, rfHz.im, 2e-6 * Math.PI * dwellUs)) };
  return { files: [file, noteFile(file.name, `radians per sample of ${dwellUs} us`, stamp)], warnings: [] };
}

function read(file: NamedBytes, partners: NamedBytes[], options: ImportOptions): Entry[] {
  const stamp = stampInNote(partners);
  return entriesOfArrays(file.name, parseNumpy(file), options).map((entry) => ({
    ...entry,
    decode: () => ({ ...entry.decode(), ...(stamp && { stamp, scale: AMPLITUDE_SCALES.radians }) }),
  }));
}

export const npy: Format = {
  id: 'npy',
  label: 'NumPy .npy',
  summary: 'One complex array in radians per sample, as SigPy uses, with a note that gives the timing.',
  extensions: ['.npy', '.npz', '.note'],
  forScanner: false,
  holdsGradient: false,
  options: commonOptions(false),
  grid: () => ({}),
  write,
  recognises: ({ bytes }) => isNumpyFile(bytes),
  read,
};
