// A player stands for the vendor's software: it takes nothing from a file's stamp that the scanner would not know.
import type { NerveModel } from '../../../solver/model/request/schema.ts';
import type { Nucleus } from '../../../solver/model/units.ts';
import type { ComplexArray } from '../../../solver/numerics/complex.ts';
import type { NamedBytes } from '../../format.ts';
import type { Interpreter } from '../../pulseq/interpreter.ts';

/** What the operator types, as the export's instructions give it, and the machine at which they sit. */
export interface Prescription {
  durationUs: number;
  flipDeg: number;
  /** For a width factor, and for GE's nominal thickness. Both are 0 for a pulse that is played without a gradient. */
  prescribedMm: number;
  thicknessMm: number;
  nucleus: Nucleus;
  interpreter: Interpreter;
  nerveModel?: NerveModel;
}

/** What the files make a scanner play, in their own phase convention. */
export interface Playback {
  rfHz: ComplexArray;
  dwellUs: number;
  /** During the RF: one value, or one a sample. Absent if only a note gives it. */
  gradientMtPerM?: number | ArrayLike<number>;
  /** Where a header gives it, with the step in which it does. */
  isodelay?: { us: number; stepUs: number };
  carrier?: { hz: number; phaseDeg: number };
  /** Of a piece of sequence: the gradient's area after the RF (µs·mT/m), and the share of the nerve threshold. */
  module?: { areaAfter: number; stimulation: number };
}

export type Player = (files: NamedBytes[], prescription: Prescription) => Playback;
