import type { Format } from '../format.ts';
import { commonOptions } from '../options.ts';
import { read, recognises } from './read.ts';
import { write } from './write.ts';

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
  recognises,
  read,
};
