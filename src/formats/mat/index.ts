import type { Format } from '../format.ts';
import { commonOptions } from '../options.ts';
import { read, recognises } from './read.ts';
import { write } from './write.ts';

export const mat: Format = {
  id: 'mat',
  label: 'MATLAB .mat',
  summary: 'rf in radians per sample, with B1 in µT, the dwell and the gradient.',
  extensions: ['.mat'],
  forScanner: false,
  holdsGradient: true,
  options: commonOptions(false),
  grid: () => ({}),
  write,
  recognises,
  read,
};
