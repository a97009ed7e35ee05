import type { ComplexArray } from '../solver/numerics/complex.ts';
import { FORMAT_IDS, type FormatId } from './format-ids.ts';
import type { ImportOptions } from './import-options.ts';
import type { FormatOption, OptionValues } from './options.ts';
import type { Stamp } from './stamp.ts';

export { FORMAT_IDS, type FormatId };

/** A file's name, without a folder, and its content. */
export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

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

/** One pulse as a file holds it, in the file's own phase convention. What the file does not say is absent. */
export interface Incoming {
  /** In any unit, each held for one dwell. */
  rf: ComplexArray;
  dwellUs?: number;
  /** What a sample of 1 stands for. */
  scale?: { factor: number; unit: 'hz' | 'ut' | 'radians' };
  /** For a format whose scanner sets B1 from a flip angle: flip = 360° × Hz per unit × dwell × `areaSamples`. */
  areaSamples?: number;
  /** One value a sample. */
  gradient?: { values: ArrayLike<number>; unit: 'mt-per-m' | 'hz-per-m' };
  /** What the file suggests for the duration, in words, where it gives a number without a unit. */
  durationHint?: string;
  /** The flip angle that the header states. */
  nominalFlipDeg?: number;
  type?: Stamp['type'];
  stamp?: Stamp;
  /** Present when the file was in a layout whose reading is a guess: the option that settles it, and why. */
  doubt?: { option: 'columns' | 'byteOrder'; reason: string };
  warnings: string[];
}

/** One of the pulses in a file. Its samples are decoded only on demand. */
export interface Entry {
  /** What the user types to choose it: a variable's name or an event's number. */
  key: string;
  label: string;
  decode(): Incoming;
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

export interface Format {
  id: FormatId;
  label: string;
  /** One line: what is written, and for what. */
  summary: string;
  /** The endings that such files usually have, for file pickers. Detection goes by content. */
  extensions: string[];
  /** A scanner's format follows the sign of the nucleus's γ; a data format keeps the app's convention. */
  forScanner: boolean;
  /** Whether a varying gradient fits in the format itself. Otherwise it goes into a CSV file beside it. */
  holdsGradient: boolean;
  /** Export options. Every format has `conjugate` and `dwellUs`. */
  options: FormatOption[];
  grid(options: OptionValues, gradientVaries: boolean): Grid;
  write(pulse: Outgoing, options: OptionValues): Written;
  /** `head` is the start of the file as text, or empty when the file is not text. */
  recognises(file: NamedBytes, head: string): boolean;
  read(file: NamedBytes, partners: NamedBytes[], options: ImportOptions): Entry[];
}
