// Any other JSON: its lists of numbers are variables, as in a MAT-file.
import { READ_ONLY_LABELS } from '../format-ids.ts';
import type { Reader } from '../format.ts';
import { isRecord, parseJson } from '../json.ts';
import { fileError } from '../limits.ts';
import { transposed, type NumericArray } from '../numeric-array.ts';
import { commonOptions } from '../options.ts';
import { entriesOfWorkspace } from '../tabular/workspace.ts';

const MAX_DEPTH = 8;
const MAX_VARIABLES = 2000;

const isNumbers = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length > 0 && value.every((each) => typeof each === 'number');

function* arraysIn(value: unknown, name: string, depth: number): Generator<NumericArray> {
  if (typeof value === 'number') yield { name, shape: [1], re: Float64Array.of(value) };
  else if (isNumbers(value)) yield { name, shape: [value.length], re: Float64Array.from(value) };
  else if (depth > MAX_DEPTH) return;
  else if (isRecord(value)) {
    for (const [key, each] of Object.entries(value))
      yield* arraysIn(each, `${name}${name && '.'}${key.slice(0, 63)}`, depth + 1);
  } else if (Array.isArray(value) && value.length > 0) {
    if (value.every(isNumbers) && value.every((row) => row.length === value[0].length)) {
      yield {
        name,
        shape: [value.length, value[0].length],
        re: transposed(Float64Array.from(value.flat()), value[0].length),
      };
    } else for (const [index, each] of value.entries()) yield* arraysIn(each, `${name}(${index + 1})`, depth + 1);
  }
}

export const jsonLists: Reader = {
  id: 'json',
  label: READ_ONLY_LABELS.json,
  extensions: ['.json'],
  forScanner: false,
  options: commonOptions(false),
  recognises: (_, head) => /^\s*(\{\s*["}/]|\[\s*[[{]|\[\s*[-\d.e+]+\s*,[^;]*$)/i.test(head),
  read(file, _, options) {
    const arrays: NumericArray[] = [];
    for (const array of arraysIn(parseJson(file), '', 0)) {
      if (arrays.push(array) > MAX_VARIABLES) {
        throw fileError(
          file.name,
          null,
          `more than ${MAX_VARIABLES} variables. Save each column as one list of numbers.`,
        );
      }
    }
    return entriesOfWorkspace(file.name, arrays, options);
  },
};
