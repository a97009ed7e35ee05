import type { Reader } from '../format.ts';
import { fslMrs } from '../fsl-mrs/read.ts';
import { jsonLists } from '../json-lists/read.ts';
import { formatById } from '../table.ts';
import { vespa } from '../vespa/read.ts';

/** In the order of detection: formats with a signature come before those that are told by their look. */
export const READERS: Reader[] = [
  ...['mat', 'npy', 'toppe'].map(formatById),
  vespa,
  fslMrs,
  jsonLists,
  ...['pulseq', 'bruker', 'siemens', 'ge', 'varian', 'csv', 'text'].map(formatById),
];

export const readerById = (id: string): Reader => READERS.find((each) => each.id === id) ?? formatById(id);
