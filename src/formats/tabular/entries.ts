import type { Entry, Incoming } from '../format.ts';
import type { ImportOptions } from '../import-options.ts';
import { checkSampleCount, fileError } from '../limits.ts';
import { transposed, type NumericArray } from '../numeric-array.ts';
import { readByHeader, readByPosition, type Column } from './columns.ts';
import { amplitudeScaleOf } from './names.ts';
import { leafOf, waveformsAmong } from './variables.ts';

const MAX_COLUMNS = 256;
/** Among several variables, a shorter one is a setting and not a waveform. */
const MIN_VARIABLE_SAMPLES = 8;

/** Time runs down a table with a header, and along the longer side of anything else. */
function layoutOf({ shape, columnNames }: NumericArray): { samples: number; width: number; inRows: boolean } {
  const sizes = columnNames ? shape : shape.filter((size) => size !== 1);
  const [rows = 1, columns = 1] = sizes.length > 2 ? [0, 0] : sizes;
  const inRows = !columnNames && columns > Math.max(rows, 4);
  return inRows ? { samples: columns, width: rows, inRows } : { samples: rows, width: columns, inRows };
}

function columnsOf(fileName: string, array: NumericArray): Column[] {
  const { samples, width, inRows } = layoutOf(array);
  checkSampleCount(fileName, array.name || null, samples);
  const parts = [array.re, array.im ?? new Float64Array(array.re.length)];
  const [re, im] = parts.map((part) => (inRows ? transposed(part, width) : part));
  return Array.from({ length: width }, (_, k) => ({
    name: array.columnNames?.[k] ?? '',
    re: re.subarray(k * samples, (k + 1) * samples),
    im: im.subarray(k * samples, (k + 1) * samples),
  }));
}

function arrayEntries(fileName: string, array: NumericArray, { columns: chosen }: ImportOptions): Entry[] {
  const { samples, width } = layoutOf(array);
  if (samples < 2 || width > MAX_COLUMNS) return [];
  const entry = (suffix: string, read: (columns: Column[]) => Incoming): Entry => ({
    key: array.name + suffix || '1',
    label: `${array.name}${suffix} (${samples} ${array.im ? 'complex ' : ''}samples)`.trim(),
    decode: () => {
      const pulse = read(columnsOf(fileName, array));
      return { ...pulse, scale: array.columnNames ? pulse.scale : amplitudeScaleOf(leafOf(array.name)) };
    },
  });
  if (chosen === 'separate' || (array.im && width > 1 && !array.columnNames)) {
    const suffixOf = (k: number): string => `${array.name && ':'}${k + 1}`;
    return Array.from({ length: width }, (_, k) => entry(suffixOf(k), (all) => readByPosition(fileName, [all[k]])));
  }
  const byHeader = (all: Column[]): Incoming | undefined => array.columnNames && readByHeader(fileName, all, chosen);
  return [entry('', (all) => byHeader(all) ?? readByPosition(fileName, all, chosen))];
}

/** The vectors and narrow matrices among a file's arrays, as pulses to choose from. */
export function entriesOfArrays(fileName: string, arrays: NumericArray[], options: ImportOptions): Entry[] {
  const long = waveformsAmong(arrays.filter((array) => layoutOf(array).samples >= MIN_VARIABLE_SAMPLES));
  const entries = (long.length > 0 ? long : arrays).flatMap((array) => arrayEntries(fileName, array, options));
  if (entries.length > 0) return entries;
  throw fileError(fileName, null, 'it holds no vector of two or more samples. Save the pulse as one row or column.');
}
