import { concatBytes } from '@noble/hashes/utils.js';
import type { ComplexArray } from '../../solver/numerics/complex.ts';
import type { NamedBytes } from '../format.ts';
import { fileError } from '../limits.ts';
import * as numeric from '../numeric-array.ts';
import { asciiOf } from '../text/decode.ts';
import { quoted } from '../text/lines.ts';
import { isZip, unzip } from '../zip.ts';

const MAGIC = Uint8Array.of(0x93, ...new TextEncoder().encode('NUMPY'));

const hasMagic = (bytes: Uint8Array): boolean => MAGIC.every((byte, j) => bytes[j] === byte);

/** A `.npy` file, or an `.npz` archive of them. */
export function isNumpyFile(bytes: Uint8Array): boolean {
  return hasMagic(bytes) || (isZip(bytes) && asciiOf(bytes, 30, 300).includes('.npy'));
}

function parseArray({ name: fileName, bytes }: NamedBytes, name: string): numeric.NumericArray {
  if (!hasMagic(bytes) || bytes.length < 12) {
    throw fileError(fileName, 'byte 0', 'no whole NumPy header. Save the array again with numpy.save.');
  }
  const view = numeric.viewOf(bytes);
  const [start, length] = bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  const header = asciiOf(bytes, start, Math.min(length, 4096));
  const dimensions = /['"]shape['"]:\s*\(([\d\s,L]*)\)/.exec(header);
  const order = /['"]fortran_order['"]:\s*(True|False)/.exec(header);
  const descr = /['"]descr['"]:\s*['"]?([^'",]*)/.exec(header);
  if (!dimensions || !order || !descr) {
    throw fileError(fileName, `byte ${start}`, 'the header is cut short or damaged. Save the array again.');
  }
  const [, byteOrder, code] = /^([<>|=]?)(.*)$/s.exec(descr[1]) ?? [];
  const complex = code === 'c8' || code === 'c16';
  const type = complex ? `f${Number(code.slice(1)) / 2}` : code;
  if (!numeric.isNumberType(type)) {
    const problem = `the type ${quoted(descr[1])} is not a plain number (objects and records are not read)`;
    throw fileError(fileName, `byte ${start}`, `${problem}. Save array.astype(complex) instead.`);
  }
  const shape = (dimensions[1].match(/\d+/g) ?? []).map(Number);
  const count = numeric.productOf(shape) * (complex ? 2 : 1);
  if (!(count <= numeric.MAX_FILE_VALUES)) {
    throw fileError(fileName, null, `more than ${numeric.MAX_FILE_VALUES} numbers. Save only the part that you need.`);
  }
  const end = start + length + count * Number(type[1]);
  if (end > bytes.length) {
    throw fileError(fileName, `byte ${bytes.length}`, `the file is cut short: it needs ${end} bytes. Copy it again.`);
  }
  const values = numeric.decodeNumbers(bytes.subarray(start + length, end), type, byteOrder !== '>');
  const parts = complex ? [0, 1].map((part) => values.filter((_, j) => j % 2 === part)) : [values];
  const [re, im] = parts.map((part) => (order[1] === 'True' ? part : firstIndexFastest(part, shape)));
  return { name, shape, re, im };
}

function firstIndexFastest(values: Float64Array, shape: number[]): Float64Array {
  const sizes = shape.filter((size) => size > 1);
  return values.map((_, index) => {
    let [rest, source] = [index, 0];
    for (const size of sizes) [source, rest] = [source * size + (rest % size), Math.floor(rest / size)];
    return values[source];
  });
}

/** The array of a `.npy` file, or the numeric arrays of an `.npz` archive. */
export function parseNumpy(file: NamedBytes): numeric.NumericArray[] {
  if (!isZip(file.bytes)) return [parseArray(file, '')];
  return unzip(file)
    .filter(({ name, bytes }) => name.endsWith('.npy') && /'descr': '.[iufc]/.test(asciiOf(bytes, 0, 64)))
    .map(({ name: member, bytes }) => parseArray({ name: `${file.name} (${member})`, bytes }, member.slice(0, -4)));
}

/** A one-dimensional complex128 array. */
export function serialiseNpy({ re, im }: ComplexArray): Uint8Array {
  const dictionary = `{'descr': '<c16', 'fortran_order': False, 'shape': (${re.length},), }`;
  // Ten bytes precede the dictionary, and the data starts at a multiple of 64.
  const header = `${dictionary.padEnd(128 - 10 - 1)}\n`;
  const pairs = Array.from({ length: 2 * re.length }, (_, j) => (j % 2 ? im : re)[j >> 1]);
  const version = Uint8Array.of(1, 0, header.length, 0);
  return concatBytes(MAGIC, version, new TextEncoder().encode(header), numeric.littleEndianDoubles(pairs));
}
