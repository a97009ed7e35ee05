import type { Format } from '../format.ts';
import { choices, commonOptions } from '../options.ts';
import { readGe, recognisesGe } from './read.ts';
import { FULL_SCALE } from './samples.ts';
import { GRADIENT_RASTER_US, writeGe } from './write.ts';

export const ge: Format = {
  id: 'ge',
  label: 'GE external waveform',
  summary: 'Amplitude (.rho), phase, gradient and pulse statistics (.dat) for an EPIC research sequence.',
  extensions: ['.rho', '.pha', '.theta', '.grd', '.gz', '.dat'],
  forScanner: true,
  holdsGradient: true,
  roundsSamples: true,
  options: [
    ...commonOptions(true),
    {
      key: 'container',
      label: 'Container',
      help: 'IPG0 is what sequences load. Raw samples need xlatebin first.',
      kind: 'choice',
      choices: choices({ ipg0: 'IPG0', raw: 'Raw samples', extended: 'IPG0 with extended header (experimental)' }),
      default: 'ipg0',
    },
    {
      key: 'fieldOrder',
      label: 'Field order',
      help: 'The order of the .dat file. Your sequence reads it by position, so this must match.',
      kind: 'choice',
      choices: choices({ A: 'A: as ss_save.m', B: 'B: as rfwrite.m', C: 'C: statistics first' }),
      default: 'A',
    },
    {
      key: 'phaseExtension',
      label: 'Phase file',
      help: 'The ending that your sequence opens.',
      kind: 'choice',
      choices: choices({ pha: '.pha', theta: '.theta' }),
      default: 'pha',
    },
    {
      key: 'gradientExtension',
      label: 'Gradient file',
      help: 'The ending that your sequence opens.',
      kind: 'choice',
      choices: choices({ grd: '.grd', gz: '.gz' }),
      default: 'grd',
    },
  ],
  grid: (_, gradientVaries) => ({
    stepUs: gradientVaries ? GRADIENT_RASTER_US : 2,
    dwellUs: GRADIENT_RASTER_US,
    // A sequence keeps the count in 16 bits, and padding may add two.
    maxPoints: FULL_SCALE - 2,
  }),
  write: writeGe,
  recognises: recognisesGe,
  read: (file, partners, options) => [
    { key: '1', label: 'GE waveform', decode: () => readGe(file, partners, options) },
  ],
};
