import type { FormatOption, OptionValues } from './options.ts';
import type { ComplexArray } from '../solver/numerics/complex.ts';
import type { NamedBytes } from './format.ts';
import type { Stamp } from './stamp.ts';

/** A pulse ready to be written: on a dwell that the format accepts, and in the file's phase convention. */
export interface Outgoing {
  /** Safe in a file name and in a header: ASCII letters, digits, `-` and `_`. */
  name: string;
  rfHz: ComplexArray;
  dwellUs: number;
  /** One value a sample, only when the gradient varies. */
  gradientMtPerM?: number[];
  /** Full width at half maximum of one band. */
  bandwidthHz: number;
  /** Whether the pulse selects a chemical shift, and so is played without a gradient. */
  spectral: boolean;
  /** Whether a format that stores whole numbers should carry each rounding error into the next sample. */
  carryRounding: boolean;
  stamp: Stamp;
}

export interface Written {
  files: NamedBytes[];
  warnings: string[];
}

/** The time grids that a format can hold. */
export interface Grid {
  /** The dwell must be a multiple of this. */
  stepUs?: number;
  /** The dwell to move to when the pulse's own will not do. With `fixed`, the only one allowed. */
  dwellUs?: number;
  fixed?: boolean;
  maxPoints?: number;
}

/** The writing half of a format. */
export interface Writer {
  /** Whether a varying gradient fits in the format itself. Otherwise it goes into a CSV file beside it. */
  holdsGradient: boolean;
  /** Export options. Every format has `conjugate` and `dwellUs`. */
  options: FormatOption[];
  grid(options: OptionValues, gradientVaries: boolean): Grid;
  write(pulse: Outgoing, options: OptionValues): Written;
}
