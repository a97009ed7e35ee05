import type { Description } from './description.ts';
import type { Fix } from './errors.ts';
import type { DesignRequest, RequestInput } from './request/schema.ts';

export const PULSE_FORMAT_VERSION = 1;
/** A timing error between RF and gradient of the size that a well-calibrated scanner keeps. */
export const GRADIENT_DELAY_US = 2;

/** Instant rotations, in radians, at the centres of equal intervals. */
export interface HardPulses {
  re: number[];
  im: number[];
  isodelayMs: number;
}

/** What a scanner plays: γB1/2π, each sample held for one dwell. Rotation is left-handed. */
export interface Waveform {
  dwellUs: number;
  reHz: number[];
  imHz: number[];
  /** From the effective centre to the end: the slope of phase against frequency at the slice's centre. */
  isodelayMs: number;
  /** One value a sample, present only when the gradient varies. */
  gradientMtPerM?: number[];
  /** With a varying gradient: its area from the effective centre to the end, the slope of phase against position. */
  trailingAreaMtMsPerM?: number;
  /** The samples are played on a carrier that moves every band by this, and have this phase added. */
  carrierHz?: number;
  carrierPhaseDeg?: number;
}

/**
 * optimal: limits met, and −log a0 of the hard pulses proven within 0.1 % of the least possible.
 * met: limits met. missed: limits not met. infeasible: proven that no hard pulses meet them.
 */
export type Status = 'optimal' | 'met' | 'missed' | 'infeasible';

export interface BandFigures {
  /** Includes the carrier. For a slice: under the strongest gradient played or, with a spectrum, its row's middle. */
  centreHz: number;
  /** Absent without a gradient. */
  centreMm?: number;
  thicknessMm?: number;
  flipDeg: number;
  /** Of Mxy after rephasing for an excitation, of β otherwise; 0 for a plain pulse along +x. */
  phaseDeg: number;
  ripple: number;
}

/** Simulated figures of a pulse against a request. Ripples are fractions, defined as the request's are. */
export interface Figures {
  /** Whether every limit of the request holds, to 0.2 % of its size. */
  limitsMet: boolean;
  passRipple: number;
  stopRipple: number;
  centreFlipDeg: number;
  /** Over the main pass band. A rippling profile's centre may be a crest or a trough. */
  meanFlipDeg?: number;
  minFlipDeg: number;
  maxFlipDeg: number;
  /** From where the profile leaves its achieved pass ripple to where it enters its achieved stop ripple. */
  transitionHz: number;
  /** Full width at half maximum. Frequencies across a slice are those under the strongest gradient played. */
  bandwidthHz: number;
  durationMs: number;
  isodelayMs: number;
  /** Largest departure from a flat phase in the pass band, after rephasing; null for saturation and inversion. */
  phaseErrorDeg: number | null;
  peakHz: number;
  peakUt: number;
  rmsUt: number;
  /** The integral of |B1|², to which SAR is proportional. */
  energyUt2Ms: number;
  /** Full width at half the height asked for, of the band that is farthest from `sliceMm`. Null without a gradient. */
  thicknessMm: number | null;
  /** The largest rise in height on the way out from a slice, between 90 % and the stop band. */
  lobe: number | null;
  /** The largest that are played. A constant gradient's ramps lie outside the pulse, so its slew is 0. */
  gradientMtPerM: number;
  slewTPerMPerS: number;
  /** The share of the nerve threshold, with any ramps that the gradient needs before and after the pulse. */
  stimulation: number;
  /** With a designed gradient: the worst stop ripple between the edge of the field of view and three times as far. */
  leakBeyondFov?: number;
  /** With a varying gradient: the worst ripples in magnitude when it is `GRADIENT_DELAY_US` early or late. */
  delayedPassRipple?: number;
  delayedStopRipple?: number;
  /** For an excitation, the slope of phase against position; otherwise 0. */
  rephasingAreaMtMsPerM: number;
  bands: BandFigures[];
}

export interface ConvergenceStep {
  stage: 'relaxation' | 'hard pulses' | 'waveform' | 'joint';
  iteration: number;
  /** Relative: the duality gap of the relaxation, or the change in cost of a refinement step. */
  gap: number;
  /** Worst excess over a limit, as a fraction of that limit. */
  violation: number;
}

/** Figures are the waveform's, or the hard pulses' in a preview. */
export interface Report extends Figures {
  status: Status;
  optimalityGap: number | null;
  /** ‖P − xxᴴ‖₂ of the relaxation; 0 for a refined pulse, which has rank one by construction. */
  rankError: number | null;
  /** Σ|u|² (rad²) and max|u| (rad) of the hard pulses: the paper's figures. */
  hardEnergy: number | null;
  hardPeak: number | null;
  /** What the user should know: a widened transition, a moved duration, why a limit was missed. */
  notes: string[];
  /** Of an adiabatic pulse: the least peak B1 at which its limits hold. */
  thresholdUt?: number;
  /** Figures that an earlier release stored wrongly, each in a sentence. They are among the notes too. */
  corrections?: string[];
  /** For a missed or infeasible design, a change that works; for a corrected one, the change that redesigns it. */
  fix?: Fix;
  convergence: ConvergenceStep[];
}

export interface PulseSource {
  fileName: string;
  format: string;
  conjugated: boolean;
}

/** A pulse file. For an imported pulse, `request` describes the profile that simulation found. */
export interface Pulse {
  formatVersion: typeof PULSE_FORMAT_VERSION;
  /** A hash of the samples: the same pulse always has the same id. */
  id: string;
  name?: string;
  /** The request as the user wrote it; absent for an imported pulse. */
  asked?: RequestInput;
  request: DesignRequest;
  hardPulses?: HardPulses;
  /** Absent in a preview. */
  waveform?: Waveform;
  report: Report;
  source?: PulseSource;
  /** What simulation found an imported pulse to be. */
  description?: Description;
  /** The refocusing pulse that `request.refocusedBy` describes. The pass ripple and phase error are then the echo's. */
  partner?: Pulse;
}

export interface Progress {
  stage: string;
  /** 0 to 1, when it can be told. */
  fraction?: number;
}

/** Called many times a second. Throwing from it cancels the work. */
export type ProgressListener = (progress: Progress) => void;
