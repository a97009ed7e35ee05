import type { Format } from '../format.ts';
import { commonOptions } from '../options.ts';
import { read, recognises } from './read.ts';
import { write } from './write.ts';

export const npy: Format = {
  id: 'npy',
  label: 'NumPy .npy',
  summary:
    'One complex array in radians per sample, as SigPy uses, with a note of the timing and any varying gradient.',
  extensions: ['.npy', '.npz', '.note'],
  forScanner: false,
  holdsGradient: true,
  options: commonOptions(false),
  grid: () => ({}),
  write,
  recognises,
  read,
};
