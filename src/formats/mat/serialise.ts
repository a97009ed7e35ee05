import { concatBytes } from '@noble/hashes/utils.js';
import type { ComplexArray } from '../../solver/numerics/complex.ts';
import { littleEndianDoubles, viewOf } from '../numeric-array.ts';
import { CLASS, COMPLEX_FLAG, ELEMENT, HEADER_BYTES } from './level5.ts';

export type MatValue = string | number | number[] | ComplexArray;

function words(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(4 * values.length);
  values.forEach((value, j) => viewOf(bytes).setUint32(4 * j, value, true));
  return bytes;
}

function element(type: number, data: Uint8Array): Uint8Array {
  return concatBytes(words(type, data.length), data, new Uint8Array(-data.length & 7));
}

const doubles = (values: ArrayLike<number>): Uint8Array => element(ELEMENT.double, littleEndianDoubles(values));

function contentOf(value: MatValue): { flags: number; length: number; parts: Uint8Array[] } {
  if (typeof value === 'number') return contentOf([value]);
  if (Array.isArray(value)) return { flags: CLASS.double, length: value.length, parts: [doubles(value)] };
  if (typeof value === 'string') {
    const utf16 = Uint8Array.from({ length: 2 * value.length }, (_, j) => value.charCodeAt(j >> 1) >> (8 * (j & 1)));
    return { flags: CLASS.char, length: value.length, parts: [element(ELEMENT.uint16, utf16)] };
  }
  return { flags: CLASS.double | COMPLEX_FLAG, length: value.re.length, parts: [doubles(value.re), doubles(value.im)] };
}

/** A little-endian level-5 MAT-file of row vectors. */
export function serialiseMat(comment: string, variables: Record<string, MatValue>): Uint8Array {
  const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);
  const title = `MATLAB 5.0 MAT-file, ${comment}`.padEnd(HEADER_BYTES).slice(0, HEADER_BYTES - 12);
  const matrices = Object.entries(variables).map(([name, value]) => {
    const { flags, length, parts } = contentOf(value);
    const head = [element(ELEMENT.uint32, words(flags, 0)), element(ELEMENT.int32, words(1, length))];
    return element(ELEMENT.matrix, concatBytes(...head, element(ELEMENT.int8, ascii(name)), ...parts));
  });
  return concatBytes(ascii(title), new Uint8Array(8), ascii('\0\x01IM'), ...matrices);
}
