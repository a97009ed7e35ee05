import { complexFrom } from '../../solver/numerics/complex.ts';
import type { Outgoing, Written } from '../format.ts';
import { noteFile } from '../side-files.ts';
import { serialiseNpy } from './codec.ts';

export function write({ name, rfHz, dwellUs, stamp }: Outgoing): Written {
  const file = { name: `${name}.npy`, bytes: serialiseNpy(complexFrom(rfHz.re, rfHz.im, 2e-6 * Math.PI * dwellUs)) };
  return { files: [file, noteFile(file.name, `radians per sample of ${dwellUs} us`, stamp)], warnings: [] };
}
