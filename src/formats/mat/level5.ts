import type { NumberType } from '../numeric-array.ts';

export const HEADER_BYTES = 128;

/** Element types of a level-5 MAT-file. */
export const ELEMENT = { int8: 1, uint16: 4, int32: 5, uint32: 6, double: 9, matrix: 14, compressed: 15 };

/** How each element type stores its numbers. The last three are UTF-8, UTF-16 and UTF-32. */
export const STORAGE: Partial<Record<number, NumberType>> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
  16: 'u1',
  17: 'u2',
  18: 'u4',
};

/** Array classes. Those from `double` to `uint64` are numeric. */
export const CLASS = { cell: 1, struct: 2, object: 3, char: 4, double: 6, uint64: 15 };

export const COMPLEX_FLAG = 0x0800;
