import type { NamedBytes } from './format.ts';
import { checkFileSize, fileError } from './limits.ts';
import { isMatFile, parseMat } from './mat/parse.ts';
import { isNumpyFile, parseNumpy } from './npy/codec.ts';
import type { NumericArray } from './numeric-array.ts';
import { decodeText, textHead } from './text/decode.ts';
import { readNumberTable } from './text/number-table.ts';

/** The numeric arrays of a table, a MAT-file or a NumPy file, told apart by content. Binary ones may hold NaN. */
export function readArrays(file: NamedBytes, maxRows?: number): NumericArray[] {
  checkFileSize(file);
  if (isMatFile(file.bytes)) return parseMat(file).arrays;
  if (isNumpyFile(file.bytes)) return parseNumpy(file);
  if (textHead(file.bytes)) return [readNumberTable(file.name, decodeText(file.bytes), maxRows)];
  throw fileError(file.name, null, 'not a table of numbers, a MAT-file or a NumPy file. Save it as one of those.');
}
