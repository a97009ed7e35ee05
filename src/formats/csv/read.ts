import type { Entry, Format, NamedBytes } from '../format.ts';
import type { ImportOptions } from '../import-options.ts';
import { fileError } from '../limits.ts';
import { stampInNote } from '../side-files.ts';
import { findStamp } from '../stamp.ts';
import { entriesOfArrays } from '../tabular/entries.ts';
import { roleOf } from '../tabular/names.ts';
import { decodeText } from '../text/decode.ts';
import { quoted } from '../text/lines.ts';
import { readNumberTable } from '../text/number-table.ts';

const RHO_ALONE =
  'Its name suggests GE amplitudes. A phase or gradient in other text files is not read: put them in one table.';

/** Any table of numbers as text, whatever separates them. */
export function readTable({ name, bytes }: NamedBytes, partners: NamedBytes[], options: ImportOptions): Entry[] {
  const text = decodeText(bytes);
  const table = readNumberTable(name, text);
  const lost = table.textColumnNames?.find((column) => (roleOf(column) ?? 'index') !== 'index');
  if (lost)
    throw fileError(name, 'the header', `the column ${quoted(lost)} holds no numbers. Fill it in or remove it.`);
  const noted = stampInNote(partners);
  const stamp = findStamp(text) ?? noted;
  const isRho = /(^|[_.-])rho\.\w+$/i.test(name);
  // Only our plain text has a note, and its layout is known.
  const columns = options.columns ?? (noted && 'amplitude-degrees');
  return entriesOfArrays(name, [table], { ...options, columns }).map((entry) => ({
    ...entry,
    decode: () => {
      const pulse = entry.decode();
      return { ...pulse, stamp, warnings: [...pulse.warnings, ...(isRho ? [RHO_ALONE] : [])] };
    },
  }));
}

export const recognises: Format['recognises'] = (_, head) =>
  /(^|[,;])[ \t"]*[-+.\d][-+.\de]{0,30}"? ?[,;]/im.test(head);
