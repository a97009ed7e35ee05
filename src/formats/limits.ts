import { InputError } from '../solver/model/errors.ts';
import type { NamedBytes } from './format.ts';

/** The largest file that any reader takes, and the most that a compressed one may expand to. */
export const MAX_FILE_BYTES = 64 * 2 ** 20;

/** The most samples of one pulse, or rows of one table, in a file. */
export const MAX_FILE_SAMPLES = 2 ** 20;

/** An error that names the file and, where there is one, the place in it, such as `line 7`. */
export function fileError(fileName: string, place: string | null, problem: string): InputError {
  return new InputError(`${fileName}${place ? `, ${place}` : ''}: ${problem}`);
}

export function checkFileSize({ name, bytes }: NamedBytes, maxBytes = MAX_FILE_BYTES): void {
  if (bytes.length === 0) throw fileError(name, null, 'the file is empty. Save or copy it again.');
  if (bytes.length > maxBytes) {
    const size = `${Math.ceil(bytes.length / 2 ** 20)} MB is over the limit of ${maxBytes / 2 ** 20} MB`;
    throw fileError(name, null, `${size}. Save the part that you need in a file of its own.`);
  }
}

export function checkSampleCount(fileName: string, place: string | null, count: number): void {
  if (count <= MAX_FILE_SAMPLES) return;
  throw fileError(fileName, place, `more than ${MAX_FILE_SAMPLES} samples. Save the pulse on a coarser raster.`);
}
