import type { ComplexArray } from '../solver/numerics/complex.ts';
import { FORMAT_IDS, type FormatId } from './format-ids.ts';
import type { ImportOptions } from './import-options.ts';
import type { Grid, Outgoing, Writer, Written } from './outgoing.ts';
import type { Stamp } from './stamp.ts';

export { FORMAT_IDS, type FormatId, type Grid, type Outgoing, type Written };

/** A file's name, without a folder, and its content. */
export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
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

export interface Format extends Writer {
  id: FormatId;
  label: string;
  /** One line: what is written, and for what. */
  summary: string;
  /** The endings that such files usually have, for file pickers. Detection goes by content. */
  extensions: string[];
  /** A scanner's format follows the sign of the nucleus's γ; a data format keeps the app's convention. */
  forScanner: boolean;
  /** `head` is the start of the file as text, or empty when the file is not text. */
  recognises(file: NamedBytes, head: string): boolean;
  read(file: NamedBytes, partners: NamedBytes[], options: ImportOptions): Entry[];
}
