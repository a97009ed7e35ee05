import { largestSize } from '../../solver/model/gradient.ts';
import { extensionOf, withExtension } from '../file-names.ts';
import type { Format, Incoming, NamedBytes } from '../format.ts';
import { headerMismatch } from '../header-figures.ts';
import { fileError } from '../limits.ts';
import { MT_PER_M_PER_GAUSS_PER_CM } from '../ge/samples.ts';
import { fromPolar, netAreaOf, sumOf } from '../polar.ts';
import { repeatedRows } from '../samples.ts';
import { findStamp } from '../stamp.ts';
import { playingInComments } from '../text/comments.ts';
import { decodeText, textHead } from '../text/decode.ts';
import { linesOf, parseEitherMark, sampleRow } from '../text/lines.ts';
import { FULL_SCALE } from './write.ts';

/** A `.GRD` file holds rows of a level and a duration. The spectral-spatial toolbox states its peak in a comment. */
function gradientIn({ name, bytes }: NamedBytes, points: number): Incoming['gradient'] {
  const text = decodeText(bytes);
  const stored: number[][] = [];
  for (const line of linesOf(name, text)) {
    if (line.text.startsWith('#')) continue;
    const expected = { min: 1, max: 2, meaning: 'a level and a duration', rowsSoFar: stored.length };
    stored.push(sampleRow(name, line, line.text.split(/\s+/, 3), expected));
  }
  const levels = repeatedRows(
    name,
    stored,
    stored.map(([, steps = 1]) => steps),
  ).rows.map(([level]) => level);
  if (levels.length !== points) {
    throw fileError(
      name,
      null,
      `it holds ${levels.length} samples, but the RF holds ${points}. Move it away, or copy it again.`,
    );
  }
  const gaussPerCm = parseEitherMark(/^# *Max Gradient Strength *= *(\S+) *Gauss\/cm/im.exec(text)?.[1] ?? '');
  const factor = (MT_PER_M_PER_GAUSS_PER_CM * gaussPerCm) / largestSize(levels);
  return factor > 0 ? { values: levels.map((level) => level * factor), unit: 'mt-per-m' } : { values: levels, name };
}

function decode({ name, bytes }: NamedBytes, partners: NamedBytes[]): Incoming {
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
    const [phase, amplitude, steps = 1, gate = 1] = sampleRow(name, line, cells, expected);
    if (steps === 0) fullScale = amplitude;
    else stored.push([phase, amplitude, steps, gate]);
  }
  if (stored.length === 0) throw fileError(name, null, 'no samples follow the header. The file may be cut short.');

  const steps = stored.map((row) => row[2]);
  const { rows, warnings } = repeatedRows(name, stored, steps);
  const [degrees, amplitudes, gates] = [0, 1, 3].map((column) => rows.map((row) => row[column]));
  // Bit 0 of the fourth column opens the transmitter.
  const isGate = gates.every((gate) => Number.isInteger(gate) && gate >= 0) && gates.some((gate) => gate % 2 === 1);
  const played = isGate ? amplitudes.map((amplitude, j) => amplitude * (gates[j] % 2)) : amplitudes;
  const closed = played.filter((amplitude, j) => amplitude !== amplitudes[j]).length;
  if (closed > 0)
    warnings.push(`The gate in its fourth column is closed for ${closed} samples, which are taken as silent.`);
  const rf = fromPolar(played, degrees, 360);
  const [stamp, integral, promised] = [findStamp(text), header.get('INTEGRAL'), header.get('STEPS')];
  if (promised && promised > sumOf(steps)) {
    warnings.push(`STEPS is ${promised}, but the rows add up to ${sumOf(steps)}: the file may be cut short.`);
  }
  if (!stamp) warnings.push(...headerMismatch('INTEGRAL', integral, netAreaOf(rf) / fullScale / rows.length));
  const fourthColumn = isGate
    ? undefined
    : { values: gates, name: 'The fourth column, which is no gate and may be a gradient,' };
  const gradientFile = withExtension(partners, ['grd']);
  return {
    rf,
    stamp,
    ...(!stamp && playingInComments(text, rf)),
    gradient: gradientFile && textHead(gradientFile.bytes) ? gradientIn(gradientFile, rows.length) : fourthColumn,
    areaSamples: integral && integral * fullScale * rows.length,
    warnings,
  };
}

export function recognises({ name }: NamedBytes, head: string): boolean {
  if (/^[ \t]*#[ \t]*(MODULATION|EXCITEWIDTH|INVERTWIDTH)\b/im.test(head)) return true;
  const reachesFullScale = /^[ \t]*[-\d.]+[ \t]+102[34](\.0*)?[ \t]+\d+(\.0*)?([ \t]+[\d.]+)?[ \t]*$/m.test(head);
  return reachesFullScale || (head !== '' && extensionOf(name) === 'rf');
}

export const read: Format['read'] = (file, partners) => [
  { key: '1', label: 'Varian shape', decode: () => decode(file, partners) },
];
