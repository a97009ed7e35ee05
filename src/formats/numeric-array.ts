/** Numbers from a table, a MAT-file or a NumPy file, before anything is known of their meaning. */
export interface NumericArray {
  /** The variable's name or path, such as `pulses{2}.rf`; empty for a file of one array. */
  name: string;
  shape: number[];
  /** The first index runs fastest, so each column of a matrix is contiguous. */
  re: Float64Array;
  im?: Float64Array;
  /** From a table's header row. */
  columnNames?: string[];
  /** The names of a table's columns that hold no numbers, and are not among the values. */
  textColumnNames?: string[];
}

/** The most values that are read from one file, over all its arrays. */
export const MAX_FILE_VALUES = 2 ** 23;

export type NumberType = 'i1' | 'u1' | 'i2' | 'u2' | 'i4' | 'u4' | 'i8' | 'u8' | 'f4' | 'f8';

const GETTERS: Record<NumberType, (view: DataView, at: number, little: boolean) => number> = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

export function isNumberType(code: string): code is NumberType {
  return Object.hasOwn(GETTERS, code);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** As many whole numbers of this type as the bytes hold. */
export function decodeNumbers(bytes: Uint8Array, type: NumberType, littleEndian: boolean): Float64Array {
  const [view, width, get] = [viewOf(bytes), Number(type[1]), GETTERS[type]];
  const values = new Float64Array(Math.floor(bytes.length / width));
  for (let j = 0; j < values.length; j++) values[j] = get(view, j * width, littleEndian);
  return values;
}

export function littleEndianDoubles(values: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(8 * values.length);
  const view = viewOf(bytes);
  for (let j = 0; j < values.length; j++) view.setFloat64(8 * j, values[j], true);
  return bytes;
}

/** A matrix's rows as its columns. */
export function transposed(values: Float64Array, rows: number): Float64Array {
  const columns = values.length / rows;
  return values.map((_, j) => values[(j % columns) * rows + Math.floor(j / columns)]);
}

export function productOf(values: number[]): number {
  return values.reduce((product, value) => product * value, 1);
}
