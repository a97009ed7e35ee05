// Any other JSON: its lists of numbers are variables, as in a MAT-file.
import { READ_ONLY_LABELS } from '../format-ids.ts';
import type { Reader } from '../format.ts';
import { afterComments, isRecord, parseJson, withoutQuotes } from '../json.ts';
import { fileError } from '../limits.ts';
import { transposed, type NumericArray } from '../numeric-array.ts';
import { commonOptions } from '../options.ts';
import { entriesOfWorkspace } from '../tabular/workspace.ts';

const MAX_DEPTH = 8;
const MAX_VARIABLES = 2000;

/** A list with a null or a word among its numbers counts, so that it is refused when used and not passed over. */
const isNumbers = (value: unknown): value is unknown[] =>
  Array.isArray(value) && 2 * value.filter((each) => typeof each === 'number').length > value.length;

const numbersOf = (list: unknown[]): Float64Array =>
  Float64Array.from(list, (each) => (typeof each === 'number' ? each : NaN));

function* arraysIn(value: unknown, name: string, depth: number): Generator<NumericArray> {
  if (typeof value === 'number') yield { name, shape: [1], re: Float64Array.of(value) };
  else if (isNumbers(value)) yield { name, shape: [value.length], re: numbersOf(value) };
  else if (depth > MAX_DEPTH) return;
  else if (isRecord(value)) {
    for (const [key, each] of Object.entries(value))
      yield* arraysIn(each, `${name}${name && '.'}${key.slice(0, 63)}`, depth + 1);
  } else if (Array.isArray(value) && value.length > 0) {
    if (value.every(isNumbers) && value.every((row) => row.length === value[0].length)) {
      yield {
        name,
        shape: [value.length, value[0].length],
        re: transposed(numbersOf(value.flat()), value[0].length),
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
  recognises: (_, head) => /^\s*(\{\s*["}/]|\[\s*[[{]|\[\s*[-\d.e+]+\s*,[^;]*$)/i.test(afterComments(head)),
  read(file, _, options) {
    const arrays: NumericArray[] = [];
    for (const array of arraysIn(withoutQuotes(parseJson(file)), '', 0)) {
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
