// MAT-files built by hand from the specification.
import { zlibSync } from 'fflate';

const named = (bytes: Uint8Array) => ({ name: 'file', bytes: new Uint8Array(bytes) });

export function matBuilder(little: boolean) {
  const ordered = (array, swap) => (little ? Buffer.from(array.buffer) : Buffer.from(array.buffer)[swap]());
  const words = (...values) => ordered(Uint32Array.from(values), 'swap32');
  const element = (type, data) =>
    data.length > 0 && data.length <= 4
      ? Buffer.concat([words(type + (data.length << 16)), data], 8)
      : Buffer.concat([words(type, data.length), data], 8 + 8 * Math.ceil(data.length / 8));
  const matrix = (flags, shape, name, ...parts) =>
    element(
      14,
      Buffer.concat([
        element(6, words(flags, 0)),
        element(5, words(...shape)),
        element(1, Buffer.from(name)),
        ...parts,
      ]),
    );
  const doubles = (...values) => element(9, ordered(Float64Array.from(values), 'swap64'));
  return {
    matrix,
    doubles,
    shorts: (...values) => element(3, ordered(Int16Array.from(values), 'swap16')),
    struct: (name, fields: Record<string, Buffer>) => {
      const names = Buffer.from(
        Object.keys(fields)
          .map((field) => field.padEnd(16, '\0'))
          .join(''),
      );
      return matrix(2, [1, 1], name, element(5, words(16)), element(1, names), ...Object.values(fields));
    },
    compressed: (data) => Buffer.concat([words(15, zlibSync(data).length), zlibSync(data)]),
    file: (...elements) =>
      named(
        Buffer.concat([
          Buffer.from('MATLAB 5.0 MAT-file'.padEnd(124) + (little ? '\0\x01IM' : '\x01\0MI')),
          ...elements,
        ]),
      ),
  };
}
