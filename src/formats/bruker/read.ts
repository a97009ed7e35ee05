import type { PulseType } from '../../solver/model/request/schema.ts';
import { extensionOf } from '../file-names.ts';
import type { Format, Incoming, NamedBytes } from '../format.ts';
import { headerMismatch } from '../header-figures.ts';
import { fileError } from '../limits.ts';
import { fromPolar, netAreaOf } from '../polar.ts';
import { findStamp } from '../stamp.ts';
import { playingInComments } from '../text/comments.ts';
import { decodeText } from '../text/decode.ts';
import { linesOf, parseEitherMark, sampleRow } from '../text/lines.ts';
import { ROLES } from './write.ts';

/** Stock files and third-party writers use the two labels in opposite ways, so both are searched. */
function typeOf(fileName: string, labels: string): PulseType | undefined {
  const types = ['refocusing', 'inversion', 'excitation'] as const;
  return (
    types.find((type) => ROLES[type].extension === extensionOf(fileName)) ??
    types.find((type) => labels.toLowerCase().includes(type.slice(0, 6)))
  );
}

function cellsOf(text: string): string[] {
  const spaced = text.split(/\s*[,;]\s+|\s*;|\s+,?/, 4);
  return spaced.length > 1 ? spaced : text.split(',', 4);
}

function decode({ name, bytes }: NamedBytes): Incoming {
  const text = decodeText(bytes);
  const header = new Map<string, string>();
  const rows: number[][] = [];
  let key = '';
  for (const line of linesOf(name, text)) {
    const content = line.text.split('$$', 1)[0].trim();
    if (content.startsWith('##')) {
      const [label, value = ''] = content.split('=', 2);
      key = label.replace(/[#$\s_-]/g, '').toUpperCase();
      header.set(key, value.replace(/[<>]/g, '').trim());
      if (key === 'END' && rows.length > 0) break;
    } else if (content && key === 'XYPOINTS') {
      const width = rows[0]?.length;
      const expected = { min: width ?? 1, max: width ?? 2, meaning: '"amplitude, phase"', rowsSoFar: rows.length };
      rows.push(sampleRow(name, line, cellsOf(content), expected));
    }
  }
  if (rows.length === 0) {
    throw fileError(name, null, 'no samples follow "##XYPOINTS=". It is a parameter file, or a shape cut short.');
  }
  if (rows[0].length === 1) {
    throw fileError(name, null, 'one column makes this a gradient shape. Choose an RF shape, which has two.');
  }
  const figure = (label: string): number | undefined => parseEitherMark(header.get(label) ?? '') || undefined;
  const promised = figure('NPOINTS') ?? rows.length;
  if (rows.length < promised && key !== 'END') {
    throw fileError(name, 'its end', `only ${rows.length} of ${promised} samples: it is cut short. Copy it again.`);
  }

  const [percent, degrees] = [0, 1].map((column) => rows.map((row) => row[column]));
  const rf = fromPolar(percent, degrees, 360);
  const [stamp, integral] = [findStamp(text), figure('SHAPEINTEGFAC')];
  return {
    rf,
    stamp,
    ...(!stamp && playingInComments(text, rf)),
    areaSamples: integral && 100 * integral * rows.length,
    nominalFlipDeg: figure('SHAPETOTROT'),
    type: typeOf(name, `${header.get('SHAPEEXMODE')} ${header.get('SHAPETYPE')}`),
    warnings: [
      ...(promised === rows.length ? [] : [`NPOINTS is ${promised}, but the file holds ${rows.length} samples.`]),
      ...(stamp ? [] : headerMismatch('SHAPE_INTEGFAC', integral, netAreaOf(rf) / 100 / rows.length)),
    ],
  };
}

export const recognises: Format['recognises'] = (_, head) => /^[ \t]*##(TITLE|JCAMP-?DX|XYPOINTS)[ \t]*=/im.test(head);

export const read: Format['read'] = (file) => [{ key: '1', label: 'Bruker shape', decode: () => decode(file) }];
