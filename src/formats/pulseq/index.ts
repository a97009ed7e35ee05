import type { Format } from '../format.ts';
import { choices, moduleOptions, type FormatOption } from '../options.ts';
import { readPulseq } from './read.ts';
import { chosenInterpreter, writePulseq } from './write-pulse.ts';

const timing = (key: string, label: string, what: string, min: number, max: number): FormatOption => ({
  key,
  label,
  help: `${what}, in place of the scanner's.`,
  kind: 'number',
  unit: 'µs',
  min,
  max,
  advanced: true,
});

export const pulseq: Format = {
  id: 'pulseq',
  label: 'Pulseq .seq',
  summary: 'A short sequence with the RF, its slice gradient and the rephaser.',
  extensions: ['.seq'],
  forScanner: true,
  holdsGradient: true,
  holdsCarrier: true,
  isModule: true,
  options: [
    ...moduleOptions(),
    {
      key: 'pulseqVersion',
      label: 'Pulseq version',
      help: "Only 1.5 records the pulse's centre and use.",
      kind: 'choice',
      choices: choices({ '1.5': '1.5', '1.4': '1.4' }),
      default: '1.5',
    },
    {
      key: 'rasters',
      label: 'Rasters',
      help: "Of the interpreter that will play it. With no scanner chosen, GE's for version 1.5 and Siemens' for 1.4.",
      kind: 'choice',
      choices: choices({
        scanner: "The chosen scanner's",
        ge: 'GE (gradients 4 µs, RF 2 µs)',
        siemens: 'Siemens (gradients 10 µs, RF 1 µs)',
      }),
      default: 'scanner',
    },
    timing('rfRasterUs', 'RF raster', 'The RF raster', 0.1, 1000),
    timing('gradientRasterUs', 'Gradient raster', 'The gradient raster', 1, 1000),
    timing('rfDeadTimeUs', 'RF dead time', 'Quiet time before the RF', 0, 10_000),
    timing('rfRingdownUs', 'RF ring-down', 'Quiet time after the RF', 0, 10_000),
    {
      key: 'phaseOffsetDeg',
      label: 'Phase offset',
      help: "Added to the event's phase offset; the samples stay as they are.",
      kind: 'number',
      unit: '°',
      min: -360,
      max: 360,
      advanced: true,
    },
  ],
  grid: (options, _, scanner) => {
    const { rfUs } = chosenInterpreter(options, scanner).rasters;
    return { stepUs: rfUs, dwellUs: rfUs };
  },
  write: writePulseq,
  recognises: (_, head) => /^[ \t]*(\[(VERSION|BLOCKS|DEFINITIONS)\]|# Pulseq sequence)/im.test(head),
  read: readPulseq,
};
