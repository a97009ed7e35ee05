import { hzPerUt } from '../solver/model/units.ts';
import type { Entry, Format, NamedBytes, Outgoing, Written } from './format.ts';
import type { ImportOptions } from './import-options.ts';
import { fileError } from './limits.ts';
import { commonOptions } from './options.ts';
import { gradientSamples } from './samples.ts';
import { stampInNote } from './side-files.ts';
import { findStamp, stampText } from './stamp.ts';
import { entriesOfArrays } from './tabular/entries.ts';
import { roleOf } from './tabular/names.ts';
import { decodeText, encodeLines } from './text/decode.ts';
import { quoted } from './text/lines.ts';
import { readNumberTable } from './text/number-table.ts';

function write(pulse: Outgoing): Written {
  const { rfHz, dwellUs, stamp } = pulse;
  const perUt = hzPerUt(stamp.nucleus);
  const rows = gradientSamples(pulse).map((gradient, j) =>
    [j * dwellUs, rfHz.re[j] / perUt, rfHz.im[j] / perUt, gradient].map((cell) => Number(cell.toPrecision(12))).join(),
  );
  const lines = [`# ${stampText(stamp)}`, 'time_us,b1_real_uT,b1_imag_uT,gz_mT_per_m', ...rows];
  return { files: [{ name: `${pulse.name}.csv`, bytes: encodeLines(lines) }], warnings: [] };
}

/** Any table of numbers as text, whatever separates them. */
export function readTable({ name, bytes }: NamedBytes, partners: NamedBytes[], options: ImportOptions): Entry[] {
  const text = decodeText(bytes);
  const table = readNumberTable(name, text);
  const lost = table.textColumnNames?.find((column) => (roleOf(column) ?? 'index') !== 'index');
  if (lost)
    throw fileError(name, 'the header', `the column ${quoted(lost)} holds no numbers. Fill it in or remove it.`);
  const noted = stampInNote(partners);
  const stamp = findStamp(text) ?? noted;
  // Only our plain text has a note, and its layout is known.
  const columns = options.columns ?? (noted && 'amplitude-degrees');
  return entriesOfArrays(name, [table], { ...options, columns }).map((entry) => ({
    ...entry,
    decode: () => ({ ...entry.decode(), stamp }),
  }));
}

export const csv: Format = {
  id: 'csv',
  label: 'CSV',
  summary: 'Time, complex B1 and gradient, under a header row that names the units.',
  extensions: ['.csv', '.tsv'],
  forScanner: false,
  holdsGradient: true,
  options: commonOptions(false),
  grid: () => ({}),
  write,
  recognises: (_, head) => /(^|[,;])[ \t"]*[-+.\d][-+.\de]{0,30}"? ?[,;]/im.test(head),
  read: readTable,
};
