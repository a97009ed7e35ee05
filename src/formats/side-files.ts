// Small files that go beside a format with no room for a comment, or for a varying gradient.
import { withExtension } from './file-names.ts';
import type { Incoming, NamedBytes, Outgoing } from './format.ts';
import { fileError } from './limits.ts';
import { findStamp, stampText, type Stamp } from './stamp.ts';
import { decodeText, encodeLines } from './text/decode.ts';
import { readNumberTable } from './text/number-table.ts';

/** Added to the whole name of the file that they accompany. */
export const SIDE_SUFFIXES = { note: '.note', gradient: '.gradient.csv', gradientArray: '.gradient.npy' };

export function noteFile(fileName: string, content: string, stamp: Stamp): NamedBytes {
  return { name: fileName + SIDE_SUFFIXES.note, bytes: encodeLines([`${fileName}: ${content}`, stampText(stamp)]) };
}

export function stampInNote(partners: NamedBytes[]): Stamp | undefined {
  const note = withExtension(partners, ['note']);
  return note && findStamp(decodeText(note.bytes));
}

export function gradientFile(fileName: string, gradientMtPerM: number[], { dwellUs }: Outgoing): NamedBytes {
  const rows = gradientMtPerM.map((value, j) => `${Number((j * dwellUs).toPrecision(12))},${value}`);
  return { name: fileName + SIDE_SUFFIXES.gradient, bytes: encodeLines(['time_us,gz_mT_per_m', ...rows]) };
}

export function gradientInFile(partners: NamedBytes[], points: number): Incoming['gradient'] {
  const file = partners.find(({ name }) => name.toLowerCase().endsWith(SIDE_SUFFIXES.gradient));
  if (!file) return undefined;
  const { shape, re } = readNumberTable(file.name, decodeText(file.bytes));
  if (shape[0] === points && shape[1] === 2) return { values: re.subarray(points), unit: 'mt-per-m' };
  throw fileError(file.name, null, `expected ${points} rows of a time and a gradient. Export the pulse again.`);
}
