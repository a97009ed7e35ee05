import type { Format } from '../format.ts';
import { commonOptions } from '../options.ts';
import { read, recognises } from './read.ts';
import { write } from './write.ts';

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
  read,
};
