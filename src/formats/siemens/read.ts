import { energyOf } from '../../solver/numerics/complex.ts';
import type { Format, Incoming, NamedBytes } from '../format.ts';
import { headerMismatch } from '../header-figures.ts';
import { fileError } from '../limits.ts';
import { fromPolar, netAreaOf, sumOf } from '../polar.ts';
import { findStamp } from '../stamp.ts';
import { decodeText } from '../text/decode.ts';
import { linesOf, parseEitherMark, sampleRow } from '../text/lines.ts';

function decode({ name, bytes }: NamedBytes): Incoming {
  const text = decodeText(bytes);
  const header = new Map<string, number>();
  const rows: number[][] = [];
  let indexed = false;
  for (const line of linesOf(name, text)) {
    if (/^[#;]/.test(line.text)) continue;
    if (rows.length === 0 && !/^[-+−]?[.,]?\d/.test(line.text)) {
      const [key, value = ''] = line.text.split(/[:\s]+/, 2);
      header.set(key.toUpperCase(), parseEitherMark(value));
      continue;
    }
    const [pair, index] = line.text.split(';', 2);
    // A last line that has lost its index may have lost digits too.
    const cells = indexed && index === undefined ? [] : pair.trim().split(/,?\s+/, 3);
    indexed = index !== undefined;
    const meaning = 'a magnitude, a phase and "; (index)"';
    rows.push(sampleRow(name, line, cells, { min: 2, max: 2, meaning, rowsSoFar: rows.length }));
  }
  if (rows.length === 0) throw fileError(name, null, 'no samples follow the header. The file may be cut short.');

  const [magnitudes, phases] = [0, 1].map((column) => rows.map((row) => row[column]));
  const rf = fromPolar(magnitudes, phases, 2 * Math.PI);
  const stamp = findStamp(text);
  const warnings = [
    ...(stamp ? [] : headerMismatch('AMPINT', header.get('AMPINT'), netAreaOf(rf))),
    ...headerMismatch('POWERINT', header.get('POWERINT'), energyOf(rf)),
    ...headerMismatch('ABSINT', header.get('ABSINT'), sumOf(magnitudes.map(Math.abs))),
  ];
  return { rf, stamp, areaSamples: header.get('AMPINT'), warnings };
}

export const recognises: Format['recognises'] = (_, head) =>
  /^[ \t]*(PULSENAME|REFGRAD|AMPINT)\b|\d[ \t]*;[ \t]*\( *\d+ *\)/im.test(head);

export const read: Format['read'] = (file) => [{ key: '1', label: 'Siemens pulse', decode: () => decode(file) }];
