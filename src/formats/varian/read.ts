import { extensionOf } from '../file-names.ts';
import type { Format, Incoming, NamedBytes } from '../format.ts';
import { headerMismatch } from '../header-figures.ts';
import { fileError } from '../limits.ts';
import { fromPolar, netAreaOf, sumOf } from '../polar.ts';
import { repeatedRows } from '../samples.ts';
import { findStamp } from '../stamp.ts';
import { decodeText } from '../text/decode.ts';
import { linesOf, parseEitherMark, sampleRow } from '../text/lines.ts';
import { FULL_SCALE } from './write.ts';

function decode({ name, bytes }: NamedBytes): Incoming {
  const text = decodeText(bytes);
  const header = new Map<string, number>();
  const stored: number[][] = [];
  let fullScale = FULL_SCALE;
  for (const line of linesOf(name, text)) {
    if (line.text.startsWith('#') || (stored.length === 0 && /^[a-z]{2}/i.test(line.text))) {
      const [, key = '', value = ''] = /^#\s*(\w+)[:=\s]+(\S+)/.exec(line.text) ?? [];
      header.set(key.toUpperCase(), parseEitherMark(value));
      continue;
    }
    const cells = line.text.split('#', 1)[0].trim().split(/,?\s+/, 6);
    const expected = { min: 2, max: 5, meaning: 'a phase, an amplitude and a duration', rowsSoFar: stored.length };
    const [phase, amplitude, steps = 1] = sampleRow(name, line, cells, expected);
    if (steps === 0) fullScale = amplitude;
    else stored.push([phase, amplitude, steps]);
  }
  if (stored.length === 0) throw fileError(name, null, 'no samples follow the header. The file may be cut short.');

  const steps = stored.map((row) => row[2]);
  const { rows, warnings } = repeatedRows(name, stored, steps);
  const [degrees, amplitudes] = [0, 1].map((column) => rows.map((row) => row[column]));
  const rf = fromPolar(amplitudes, degrees, 360);
  const [stamp, integral, promised] = [findStamp(text), header.get('INTEGRAL'), header.get('STEPS')];
  if (promised && promised > sumOf(steps)) {
    warnings.push(`STEPS is ${promised}, but the rows add up to ${sumOf(steps)}: the file may be cut short.`);
  }
  if (!stamp) warnings.push(...headerMismatch('INTEGRAL', integral, netAreaOf(rf) / fullScale / rows.length));
  return { rf, stamp, areaSamples: integral && integral * fullScale * rows.length, warnings };
}

export function recognises({ name }: NamedBytes, head: string): boolean {
  if (/^[ \t]*#[ \t]*(MODULATION|EXCITEWIDTH|INVERTWIDTH)\b/im.test(head)) return true;
  const reachesFullScale = /^[ \t]*[-\d.]+[ \t]+102[34](\.0*)?[ \t]+\d+(\.0*)?([ \t]+[\d.]+)?[ \t]*$/m.test(head);
  return reachesFullScale || (head !== '' && extensionOf(name) === 'rf');
}

export const read: Format['read'] = (file) => [{ key: '1', label: 'Varian shape', decode: () => decode(file) }];
