import { z } from 'zod';
import { NUCLEI } from '../units.ts';

export const PULSE_TYPES = ['excitation', 'saturation', 'inversion', 'refocusing'] as const;
export const PHASES = ['linear', 'minimum', 'maximum', 'quadratic', 'free'] as const;
export const METHODS = ['slfrank', 'slfrank-paper', 'slr', 'windowed-sinc', 'hyperbolic-secant'] as const;
export const FILTERS = ['equiripple', 'least-squares', 'windowed-sinc'] as const;
const BAND_PHASES = ['equal', 'lowest-peak', 'amplitude-only'] as const;

export type PulseType = (typeof PULSE_TYPES)[number];
export type Phase = (typeof PHASES)[number];
export type Method = (typeof METHODS)[number];
export type Filter = (typeof FILTERS)[number];

export const MAX_SAMPLES = 1024;
export const MAX_PAPER_SAMPLES = 256;
export const MAX_WAVEFORM_POINTS = 32768;
export const MAX_PROFILE_BANDS = 32;

const between = (min: number, max: number): z.ZodNumber => z.number().min(min).max(max);
const ripple = between(1e-4, 0.3);
const frequencyHz = between(-1e6, 1e6);
const shiftPpm = between(-1000, 1000);
const phaseDeg = between(-720, 720);

const bandsSchema = z.strictObject({
  count: between(1, 8).int(),
  separationMm: between(0, 2000),
  phases: z.enum(BAND_PHASES).optional(),
  /** One a band, from the lowest frequency up. Takes precedence over `phases`. */
  phasesDeg: z.array(phaseDeg).max(8).optional(),
});

/** A row gives its range in Hz or in ppm. A flip of 0 leaves the magnetization alone. */
const profileBandSchema = z.strictObject({
  fromHz: frequencyHz.optional(),
  toHz: frequencyHz.optional(),
  fromPpm: shiftPpm.optional(),
  toPpm: shiftPpm.optional(),
  flipDeg: between(0, 180),
  ripple: ripple.optional(),
  phaseDeg: phaseDeg.optional(),
});

const singlePulseSchema = z.strictObject({
  type: z.enum(PULSE_TYPES),
  /** Required unless `profile` is given. */
  timeBandwidth: between(0.1, 200).optional(),
  phase: z.enum(PHASES).optional(),
  method: z.enum(METHODS).optional(),
  filter: z.enum(FILTERS).optional(),
  flipDeg: between(1, 180).optional(),
  passRipple: ripple.optional(),
  stopRipple: ripple.optional(),
  transitionFraction: between(0.005, 1).optional(),
  samples: between(8, MAX_SAMPLES).int().optional(),
  durationMs: between(0.02, 1000).optional(),
  rasterUs: between(0.1, 1000).optional(),
  nucleus: z.enum(NUCLEI).optional(),
  sliceMm: between(0.01, 1000).optional(),
  offsetHz: frequencyHz.optional(),
  offsetPpm: shiftPpm.optional(),
  fieldT: between(0.001, 30).optional(),
  flipToleranceDeg: between(0.01, 90).optional(),
  isodelayFraction: between(0.02, 0.98).optional(),
  peakLimitUt: between(0.01, 1e5).optional(),
  bands: bandsSchema.optional(),
  profile: z.array(profileBandSchema).min(1).max(MAX_PROFILE_BANDS).optional(),
  initialMagnetization: z.tuple([between(-1, 1), between(-1, 1), between(-1, 1)]).optional(),
  b1Range: z.strictObject({ min: between(0.5, 1), max: between(1, 2) }).optional(),
  shortest: z.boolean().optional(),
  verse: z.boolean().optional(),
  gradientLimitMtPerM: between(0.1, 5000).optional(),
  slewLimitTPerMPerS: between(1, 1e5).optional(),
  energyLimitUt2Ms: between(1e-3, 1e9).optional(),
});

export const requestSchema = singlePulseSchema.extend({
  /** For an excitation: the refocusing pulse whose phase it must cancel in the echo. */
  refocusedBy: singlePulseSchema.optional(),
});

/** A request as the user writes it. */
export type RequestInput = z.infer<typeof requestSchema>;
export type Bands = z.infer<typeof bandsSchema>;
export type ProfileBand = z.infer<typeof profileBandSchema>;

type Defaulted =
  | 'timeBandwidth'
  | 'phase'
  | 'method'
  | 'flipDeg'
  | 'passRipple'
  | 'stopRipple'
  | 'transitionFraction'
  | 'samples'
  | 'durationMs'
  | 'rasterUs'
  | 'nucleus'
  | 'sliceMm'
  | 'offsetHz';

/** A request with every default filled in. */
export type DesignRequest = RequestInput & Required<Pick<RequestInput, Defaulted>>;
