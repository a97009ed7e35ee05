import type { NerveModel } from '../solver/model/request/schema.ts';
import type { ScannerProfile } from '../solver/model/scanner.ts';
import type { ComplexArray } from '../solver/numerics/complex.ts';
import type { NamedBytes } from './file-names.ts';
import type { FormatOption, OptionValues } from './options.ts';
import type { Stamp } from './stamp.ts';

/** What the ramps and the rephaser around a pulse must keep to. */
export interface RampLimits {
  gradientMtPerM: number;
  slewTPerMPerS: number;
  /** Absent when nobody gave one, and an MR750's stands in. */
  nerveModel?: NerveModel;
  /** The share of the nerve threshold to which the slew is lowered. Infinite when the user set the slew. */
  stimulation: number;
}

/** A pulse ready to be written: on a dwell that the format accepts, and in the file's phase convention. */
export interface Outgoing {
  /** Safe in a file name and in a header: ASCII letters, digits, `-` and `_`. */
  name: string;
  rfHz: ComplexArray;
  dwellUs: number;
  /** One value a sample, only when the gradient varies. */
  gradientMtPerM?: number[];
  /**
   * For a scanner that sets the gradient as bandwidth ÷ (γ × thickness): the thickness to ask it for, and the
   * bandwidth that then gives the designed gradient. Without a gradient, 0 and the full width at half maximum.
   */
  prescribedMm: number;
  bandwidthHz: number;
  /** Whether a band lies off the centre, so that the net area of the samples says nothing of the flip. */
  offCentre: boolean;
  /** Whether gradient area has to be undone after it: an excitation whose own gradient does not do so. */
  needsRephaser: boolean;
  /** The phase of a single band, which the samples include. In the app's convention. */
  bandPhaseDeg: number;
  rampLimits: RampLimits;
  scanner?: ScannerProfile;
  /** Whether a format that stores whole numbers should carry each rounding error into the next sample. */
  carryRounding: boolean;
  stamp: Stamp;
}

export interface Written {
  files: NamedBytes[];
  /** What may go wrong. */
  warnings: string[];
  /** How to play the files. */
  instructions?: string[];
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
  /** Whether the file is a piece of a sequence, in which the writer puts ramps and rephaser around the pulse. */
  isModule?: boolean;
  /** Whether the file has fields that play a carrier. Otherwise only its stamp records one. */
  holdsCarrier?: boolean;
  /** Whether it stores whole numbers, so that `carryRounding` makes a difference. */
  roundsSamples?: boolean;
  /** Export options. Every format has `conjugate` and `dwellUs`. */
  options: FormatOption[];
  grid(options: OptionValues, gradientVaries: boolean, scanner?: ScannerProfile): Grid;
  write(pulse: Outgoing, options: OptionValues): Written;
}
