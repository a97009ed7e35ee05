import type { Format } from '../format.ts';
import { commonOptions } from '../options.ts';
import { read, recognises } from './read.ts';
import { write } from './write.ts';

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
  recognises,
  read,
};
