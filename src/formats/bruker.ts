import type { PulseType } from '../solver/model/request/schema.ts';
import { extensionOf } from './file-names.ts';
import type { Format, Incoming, NamedBytes, Outgoing, Written } from './format.ts';
import { calibratingArea, headerMismatch } from './header-figures.ts';
import { fileError } from './limits.ts';
import { commonOptions } from './options.ts';
import { fromPolar, netAreaOf, toPolar } from './polar.ts';
import { findStamp, stampText } from './stamp.ts';
import { decodeText, encodeLines } from './text/decode.ts';
import { linesOf, parseEitherMark, sampleRow } from './text/lines.ts';

const ROLES: Record<PulseType, { mode: string; extension: string }> = {
  excitation: { mode: 'Excitation', extension: 'exc' },
  saturation: { mode: 'Excitation', extension: 'exc' },
  inversion: { mode: 'Inversion', extension: 'inv' },
  refocusing: { mode: 'Refocussing', extension: 'rfc' },
};

/** C's `%.6e`. */
const scientific = (value: number): string => value.toExponential(6).replace(/e([+-])(\d)$/, 'e$10$2');

function write(pulse: Outgoing): Written {
  const { name, stamp } = pulse;
  const { magnitude, turns } = toPolar(pulse.rfHz);
  const [percent, degrees] = [magnitude.map((value) => 100 * value), turns.map((turn) => 360 * turn)];
  const { area, warnings } = calibratingArea(pulse, 'SHAPE_INTEGFAC');
  const { mode, extension } = ROLES[stamp.type];
  const header = {
    TITLE: name,
    'JCAMP-DX': '5.00 Bruker JCAMP library',
    'DATA TYPE': 'Shape Data',
    ORIGIN: 'SLfRank Studio',
    OWNER: '<slfrank>',
    // Not the clock's, so that one pulse always gives the same bytes and the same hash.
    DATE: '00/01/01',
    TIME: '00:00:00',
    MINX: percent.toSorted()[0],
    MAXX: 100,
    MINY: degrees.toSorted()[0],
    MAXY: degrees.toSorted()[stamp.points - 1],
    $SHAPE_EXMODE: mode,
    $SHAPE_TOTROT: stamp.flipDeg,
    $SHAPE_BWFAC: 1e-6 * pulse.bandwidthHz * stamp.durationUs,
    $SHAPE_INTEGFAC: area / stamp.points,
    $SHAPE_REPHFAC: mode === 'Excitation' ? (100 * stamp.isodelayUs) / stamp.durationUs : 0,
    $SHAPE_TYPE: 'conventional',
    $SHAPE_MODE: '0',
    NPOINTS: String(stamp.points),
    XYPOINTS: '(XY..XY)',
  };
  const lines = Object.entries(header).map(
    ([key, value]) => `##${key}= ${typeof value === 'number' ? scientific(value) : value}`,
  );
  lines.splice(lines.length - 2, 0, `$$ ${stampText(stamp)}`);
  const rows = Array.from(percent, (value, j) => `${scientific(value)}, ${scientific(degrees[j])}`);
  return { files: [{ name: `${name}.${extension}`, bytes: encodeLines([...lines, ...rows, '##END=']) }], warnings };
}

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
    areaSamples: integral && 100 * integral * rows.length,
    nominalFlipDeg: figure('SHAPETOTROT'),
    type: typeOf(name, `${header.get('SHAPEEXMODE')} ${header.get('SHAPETYPE')}`),
    warnings: [
      ...(promised === rows.length ? [] : [`NPOINTS is ${promised}, but the file holds ${rows.length} samples.`]),
      ...(stamp ? [] : headerMismatch('SHAPE_INTEGFAC', integral, netAreaOf(rf) / 100 / rows.length)),
    ],
  };
}

export const bruker: Format = {
  id: 'bruker',
  label: 'Bruker shape',
  summary: 'A JCAMP-DX shape (.exc, .inv or .rfc) for ParaVision and TopSpin.',
  extensions: ['.exc', '.inv', '.rfc'],
  forScanner: true,
  holdsGradient: false,
  options: commonOptions(true),
  grid: () => ({}),
  write,
  recognises: (_, head) => /^[ \t]*##(TITLE|JCAMP-?DX|XYPOINTS)[ \t]*=/im.test(head),
  read: (file) => [{ key: '1', label: 'Bruker shape', decode: () => decode(file) }],
};
