import type { Format } from '../format.ts';
import { commonOptions } from '../options.ts';
import { readTable, recognises } from './read.ts';
import { write } from './write.ts';

export const csv: Format = {
  id: 'csv',
  label: 'CSV',
  summary: 'Time, complex B1 and gradient, under a header row that names the units.',
  extensions: ['.csv', '.tsv'],
  forScanner: false,
  holdsGradient: true,
  options: commonOptions(false),
  grid: () => ({}),
  write,
  recognises,
  read: readTable,
};
