import type { ProfileBand } from '../solver/model/request/schema.ts';
import type { Nucleus } from '../solver/model/units.ts';
import type { ComplexArray } from '../solver/numerics/complex.ts';
import type { NamedBytes } from './file-names.ts';
import { FORMAT_IDS, type FormatId, type ReaderId } from './format-ids.ts';
import type { ImportOptions } from './import-options.ts';
import type { Grid, Outgoing, Writer, Written } from './outgoing.ts';
import type { Stamp } from './stamp.ts';

export { FORMAT_IDS, type FormatId, type Grid, type NamedBytes, type Outgoing, type Written };

/** What the user must say before a pulse can be imported. `amplitude` is any one of flipDeg, peakUt and unit. */
export interface Question {
  option:
    'durationMs' | 'amplitude' | 'columns' | 'byteOrder' | 'skipBytes' | 'channel' | 'gradientUnit' | 'gradientMtPerM';
  reason: string;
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
  /** One value a sample. Without a unit, `name` says where it is when the user is asked for one. */
  gradient?: { values: ArrayLike<number>; unit?: 'mt-per-m' | 'hz-per-m'; name?: string };
  /** Set where the file says that the pulse needs a gradient, but does not hold it: the reason, in a sentence. */
  lacksGradient?: string;
  /** The frequency at each sample, which `rf` does not hold yet. Its integral is a phase. */
  sweepHz?: ArrayLike<number>;
  /** Where the file moves every band to, and the phase that it adds. */
  carrier?: { hz: number; phaseDeg: number };
  nucleus?: Nucleus;
  /** The frequency bands that the file states for a spectral-spatial pulse. */
  spectrum?: ProfileBand[];
  /** What the file suggests for the duration, in words, where it gives a number without a unit. */
  durationHint?: string;
  /** The flip angle that the header states. */
  nominalFlipDeg?: number;
  type?: Stamp['type'];
  stamp?: Stamp;
  /** Present when the file was in a layout whose reading is a guess: the option that settles it, and why. */
  doubt?: Question;
  warnings: string[];
}

/** One of the pulses in a file. Its samples are decoded only on demand. */
export interface Entry {
  /** What the user types to choose it: a variable's name or an event's number. */
  key: string;
  label: string;
  decode(): Incoming;
}

export interface Reader {
  id: ReaderId;
  label: string;
  /** The endings that such files usually have, for file pickers. Detection goes by content. */
  extensions: string[];
  /** A scanner's format follows the sign of the nucleus's γ; a data format keeps the app's convention. */
  forScanner: boolean;
  /** `head` is the start of the file as text, or empty when the file is not text. */
  recognises(file: NamedBytes, head: string): boolean;
  read(file: NamedBytes, partners: NamedBytes[], options: ImportOptions): Entry[];
  /** Its `conjugate` switch says which way the phase is stored. */
  options: Writer['options'];
}

export interface Format extends Reader, Writer {
  id: FormatId;
  /** One line: what is written, and for what. */
  summary: string;
}
