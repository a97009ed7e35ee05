import { concatBytes } from '@noble/hashes/utils.js';
import { complexFrom } from '../../solver/numerics/complex.ts';
import type { Outgoing, Written } from '../format.ts';
import { littleEndianDoubles } from '../numeric-array.ts';
import { gradientFile, noteFile, SIDE_SUFFIXES } from '../side-files.ts';
import { serialiseNpy } from './codec.ts';

/** A one-dimensional float64 array. */
function serialiseReals(values: number[]): Uint8Array {
  const header = `${`{'descr': '<f8', 'fortran_order': False, 'shape': (${values.length},), }`.padEnd(117)}\n`;
  const opening = Uint8Array.from(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`, (mark) =>
    mark.charCodeAt(0),
  );
  return concatBytes(opening, littleEndianDoubles(values));
}

export function write(pulse: Outgoing): Written {
  const { rfHz, dwellUs, gradientMtPerM, stamp } = pulse;
  const name = `${pulse.name}.npy`;
  const files = [
    { name, bytes: serialiseNpy(complexFrom(rfHz.re, rfHz.im, 2e-6 * Math.PI * dwellUs)) },
    noteFile(name, `radians per sample of ${dwellUs} us`, stamp),
  ];
  if (!gradientMtPerM) return { files, warnings: [] };
  const array = { name: name + SIDE_SUFFIXES.gradientArray, bytes: serialiseReals(gradientMtPerM) };
  return {
    files: [...files, gradientFile(name, gradientMtPerM, pulse), array],
    warnings: [],
    instructions: [
      `The gradient varies: it is in ${array.name}, in mT/m, one value for each sample, and in the table beside it.`,
    ],
  };
}
