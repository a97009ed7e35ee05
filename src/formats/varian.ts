import { extensionOf } from './file-names.ts';
import type { Format, Incoming, NamedBytes, Outgoing, Written } from './format.ts';
import { calibratingArea, headerMismatch } from './header-figures.ts';
import { fileError } from './limits.ts';
import { commonOptions } from './options.ts';
import { fromPolar, netAreaOf, sumOf, toPolar } from './polar.ts';
import { repeatedRows } from './samples.ts';
import { findStamp, stampText } from './stamp.ts';
import { decodeText, encodeLines } from './text/decode.ts';
import { linesOf, parseEitherMark, sampleRow } from './text/lines.ts';

const FULL_SCALE = 1023;
const NOT_APPLICABLE = '-1';

function write(pulse: Outgoing): Written {
  const { stamp } = pulse;
  const { magnitude, turns } = toPolar(pulse.rfHz);
  const { area, warnings } = calibratingArea(pulse, 'INTEGRAL');
  const width = (1e-6 * pulse.bandwidthHz * stamp.durationUs).toFixed(4);
  const inverts = stamp.type === 'inversion' || stamp.type === 'refocusing';
  const header = {
    VERSION: '1.0',
    TYPE: 'selective',
    MODULATION: 'amplitude',
    EXCITEWIDTH: !inverts || stamp.flipDeg <= 90 ? width : NOT_APPLICABLE,
    INVERTWIDTH: inverts || stamp.flipDeg > 90 ? width : NOT_APPLICABLE,
    INTEGRAL: (area / stamp.points).toFixed(9),
    RF_FRACTION: (stamp.isodelayUs / stamp.durationUs).toFixed(6),
    STEPS: stamp.points,
  };
  // The pulse's name is left out: the vendor's reader would take a key from inside it.
  const lines = [
    ...Object.entries(header).map(([key, value]) => `# ${key} ${value}`),
    `# ${stampText(stamp)}`,
    ...Array.from(magnitude, (value, j) => `${(360 * turns[j]).toFixed(5)}\t${(FULL_SCALE * value).toFixed(5)}\t1.0`),
  ];
  return { files: [{ name: `${pulse.name}.RF`, bytes: encodeLines(lines) }], warnings };
}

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

function recognises({ name }: NamedBytes, head: string): boolean {
  if (/^[ \t]*#[ \t]*(MODULATION|EXCITEWIDTH|INVERTWIDTH)\b/im.test(head)) return true;
  const reachesFullScale = /^[ \t]*[-\d.]+[ \t]+102[34](\.0*)?[ \t]+\d+(\.0*)?([ \t]+[\d.]+)?[ \t]*$/m.test(head);
  return reachesFullScale || (head !== '' && extensionOf(name) === 'rf');
}

export const varian: Format = {
  id: 'varian',
  label: 'Varian .RF',
  summary: 'Phase, amplitude and duration as text, for the shapelib of VnmrJ.',
  extensions: ['.RF'],
  forScanner: true,
  holdsGradient: false,
  options: commonOptions(true),
  grid: () => ({}),
  write,
  recognises,
  read: (file) => [{ key: '1', label: 'Varian shape', decode: () => decode(file) }],
};
