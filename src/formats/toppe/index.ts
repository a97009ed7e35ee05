import type { Format } from '../format.ts';
import { moduleOptions } from '../options.ts';
import { DWELL_US, writeToppe } from './write.ts';
import { read, recognises } from './read.ts';

export const toppe: Format = {
  id: 'toppe',
  label: 'TOPPE .mod',
  summary: 'One module with RF, slice gradient and rephaser, for the TOPPE interpreter on GE.',
  extensions: ['.mod'],
  forScanner: true,
  holdsGradient: true,
  roundsSamples: true,
  isModule: true,
  options: [
    ...moduleOptions(),
    {
      key: 'b1MaxGauss',
      label: 'b1max',
      help: "The system's B1 limit, which must be the same in every module of a scan.",
      kind: 'number',
      unit: 'G',
      min: 0.001,
      max: 100,
      default: 0.15,
    },
  ],
  grid: () => ({ stepUs: DWELL_US, dwellUs: DWELL_US, fixed: true }),
  write: writeToppe,
  recognises,
  read,
};
