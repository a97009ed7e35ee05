import type { Format } from '../format.ts';
import { commonOptions } from '../options.ts';
import { GRADIENT_OPTIONS } from '../slice-gradient.ts';
import { DWELL_US, writeToppe } from './write.ts';
import { read, recognises } from './read.ts';

export const toppe: Format = {
  id: 'toppe',
  label: 'TOPPE .mod',
  summary: 'One module with RF, slice gradient and rephaser, for the TOPPE interpreter on GE.',
  extensions: ['.mod'],
  forScanner: true,
  holdsGradient: true,
  options: [
    ...commonOptions(true),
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
    ...GRADIENT_OPTIONS,
  ],
  grid: () => ({ stepUs: DWELL_US, dwellUs: DWELL_US, fixed: true }),
  write: writeToppe,
  recognises,
  read,
};
