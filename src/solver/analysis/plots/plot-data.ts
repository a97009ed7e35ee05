// What the plots show. All of it survives a trip through JSON; null marks a gap in a curve.

import type { Quantity } from '../../model/simulator/response.ts';

export type { Quantity };

export type Interval = [low: number, high: number];

/** One value a sample, at its centre. A preview shows each hard pulse spread over its interval. */
export interface RfCurves {
  timeMs: number[];
  realUt: number[];
  imaginaryUt: number[];
  amplitudeUt: number[];
  phaseDeg: number[];
  gradientMtPerM: number[];
  /** Only where the gradient varies. Stimulation is a signed share of the nerve threshold. */
  slewTPerMPerS?: number[];
  stimulation?: number[];
}

/** A band of the request, and the box in which each curve must stay there. */
export interface PermittedBand {
  kind: 'pass' | 'stop';
  fromHz: number;
  toHz: number;
  mxy: Interval;
  mz: Interval;
  echo: Interval;
  /** For `passError` or `stopError`, as `kind` says. */
  error: Interval;
}

export interface FrequencyAxis {
  /** Rising, and not always evenly spaced. Under a varying gradient these only stand for positions. */
  frequencyHz: number[];
  /** position = frequency ÷ hzPerMm */
  hzPerMm: number;
  /** The quantity that suits the pulse's type. */
  quantity: Quantity;
}

export interface ProfileCurves extends FrequencyAxis {
  mxy: number[];
  mz: number[];
  echo: number[];
  /** Of the crushed echo for refocusing or with a partner, else of Mxy after rephasing. Null where there is next to no signal. */
  phaseDeg: (number | null)[];
  /** The fraction that the request's pass ripple limits, in the pass bands. Signed, unless the limit is on a complex distance. */
  passError: (number | null)[];
  /** The fraction that the request's stop ripple limits, in the stop bands. */
  stopError: (number | null)[];
  /** Cut to the range of `frequencyHz`. */
  bands: PermittedBand[];
}

export interface SpectrumCurves extends Pick<
  ProfileCurves,
  'frequencyHz' | 'quantity' | 'mxy' | 'mz' | 'echo' | 'bands'
> {
  positionMm: number;
}

export interface PulseCurves {
  rf: RfCurves;
  profile: ProfileCurves;
  /** With a `spectrum`: the first slice's centre against true frequency. */
  spectrum?: SpectrumCurves;
}

/** Evenly spaced along both axes. */
export interface B1Map extends FrequencyAxis {
  b1Scale: number[];
  /** One row for each B1 scale. */
  values: number[][];
}

/** The profile at the end of the pulse. */
export interface RelaxationCurves extends FrequencyAxis {
  withoutRelaxation: number[];
  withRelaxation: number[];
}

/** The slice of spins that are off resonance: shifted under a constant gradient, blurred too under a varying one. */
export interface OffResonanceCurves extends FrequencyAxis {
  curves: { offResonanceHz: number; values: number[] }[];
}

/** Evenly spaced along both axes. */
export interface SpectralMaps {
  quantity: Quantity;
  /** True frequencies. */
  frequencyHz: number[];
  positionMm: number[];
  /** One row of frequencies for each position. */
  byPosition: number[][];
  b1Scale: number[];
  /** One row of frequencies for each B1 scale, at the first slice's centre. */
  byB1: number[][];
}

/** The slice when the gradient is played early (negative) or late. */
export interface DelayCurves extends FrequencyAxis {
  curves: { delayUs: number; values: number[] }[];
}
