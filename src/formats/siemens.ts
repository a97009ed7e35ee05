import { energyOf } from '../solver/numerics/complex.ts';
import type { Format, Incoming, NamedBytes, Outgoing, Written } from './format.ts';
import { calibratingArea, headerMismatch } from './header-figures.ts';
import { fileError } from './limits.ts';
import { commonOptions } from './options.ts';
import { fromPolar, netAreaOf, sumOf, toPolar } from './polar.ts';
import { findStamp, nominalBandwidthHz, stampText } from './stamp.ts';
import { decodeText, encodeLines } from './text/decode.ts';
import { linesOf, parseEitherMark, sampleRow } from './text/lines.ts';

/** REFGRAD is the gradient in mT/m for a 10 mm slice of protons, were the pulse 5.12 ms long. */
const TIME_BANDWIDTH_PER_REFGRAD = 42.577 * 0.01 * 5.12;

function write(pulse: Outgoing): Written {
  const { name, stamp } = pulse;
  const { magnitude, turns } = toPolar(pulse.rfHz);
  const { area, warnings } = calibratingArea(pulse, 'AMPINT');
  const figures = {
    REFGRAD: (1e-6 * nominalBandwidthHz(stamp) * stamp.durationUs) / TIME_BANDWIDTH_PER_REFGRAD,
    MINSLICE: Math.min(1, stamp.sliceMm),
    MAXSLICE: Math.max(200, stamp.sliceMm),
    AMPINT: area,
    POWERINT: sumOf(magnitude.map((value) => value * value)),
    ABSINT: sumOf(magnitude),
  };
  const lines = [
    `PULSENAME:\tSLfRank.${name}`,
    `COMMENT:\t${stampText(stamp)}`,
    ...Object.entries(figures).map(([key, value]) => `${key}:\t${value.toFixed(9)}`),
    '',
    ...Array.from(magnitude, (value, j) => `${value.toFixed(9)}\t${(2 * Math.PI * turns[j]).toFixed(9)}\t; (${j})`),
  ];
  return { files: [{ name: `${name}.pta`, bytes: encodeLines(lines) }], warnings };
}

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

export const siemens: Format = {
  id: 'siemens',
  label: 'Siemens .pta',
  summary: 'Magnitude and phase as text, for PulseTool.',
  extensions: ['.pta'],
  forScanner: true,
  holdsGradient: false,
  options: [
    ...commonOptions(true),
    {
      key: 'maxPoints',
      label: 'Most points',
      help: 'A longer waveform is refitted to a dwell that fits.',
      kind: 'number',
      unit: '',
      min: 64,
      max: 32768,
      default: 4096,
    },
  ],
  grid: (options) => ({ maxPoints: Math.floor(Number(options.maxPoints)) }),
  write,
  recognises: (_, head) => /^[ \t]*(PULSENAME|REFGRAD|AMPINT)\b|\d[ \t]*;[ \t]*\( *\d+ *\)/im.test(head),
  read: (file) => [{ key: '1', label: 'Siemens pulse', decode: () => decode(file) }],
};
