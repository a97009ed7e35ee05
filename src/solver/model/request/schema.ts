import { z } from 'zod';
import { NUCLEI } from '../units.ts';

export const PULSE_TYPES = ['excitation', 'saturation', 'inversion', 'refocusing'] as const;
export const PHASES = ['linear', 'minimum', 'maximum', 'quadratic', 'free'] as const;
/** The adiabatic families that are sized by simulation. */
export const FAMILIES = ['hsn', 'wurst', 'half-passage', 'bir4', 'goia-wurst', 'c-foci'] as const;
export const METHODS = [
  'slfrank',
  'slfrank-paper',
  'slr',
  'windowed-sinc',
  'hyperbolic-secant',
  'block',
  ...FAMILIES,
] as const;
export const FILTERS = ['equiripple', 'least-squares', 'windowed-sinc'] as const;
export const GRADIENT_SHAPES = ['constant', 'none', 'verse', 'optimised', 'flyback', 'bipolar'] as const;
export const EFFORTS = ['quick', 'normal', 'thorough'] as const;
const BAND_PHASES = ['equal', 'lowest-peak', 'amplitude-only'] as const;

export type PulseType = (typeof PULSE_TYPES)[number];
export type Phase = (typeof PHASES)[number];
export type Method = (typeof METHODS)[number];
export type Filter = (typeof FILTERS)[number];

export type Family = (typeof FAMILIES)[number];
export type GradientShape = (typeof GRADIENT_SHAPES)[number];
export type Effort = (typeof EFFORTS)[number];

export const MAX_BANDS = 16;
export const MAX_DURATION_MS = 30_000;
export const MAX_TRANSITION = 3;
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
  count: between(1, MAX_BANDS).int(),
  /** One band needs none. */
  separationMm: between(0, 2000).default(0),
  phases: z.enum(BAND_PHASES).optional(),
  /** One a band, from the lowest frequency up. Takes precedence over `phases`. */
  phasesDeg: z.array(phaseDeg).max(MAX_BANDS).optional(),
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

/** A gradient coil's constants in the model of nerve stimulation. */
export const nerveModelSchema = z.strictObject({
  chronaxieUs: between(10, 10_000),
  rheobaseTPerS: between(1, 1000),
  alphaM: between(0.01, 2),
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
  transitionFraction: between(0.005, MAX_TRANSITION).optional(),
  samples: between(8, MAX_SAMPLES).int().optional(),
  durationMs: between(0.02, MAX_DURATION_MS).optional(),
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
  b1Range: z.strictObject({ min: between(0.2, 1), max: between(1, 3) }).optional(),
  shortest: z.boolean().optional(),
  verse: z.boolean().optional(),
  gradientLimitMtPerM: between(0.1, 5000).optional(),
  slewLimitTPerMPerS: between(1, 1e5).optional(),
  energyLimitUt2Ms: between(1e-3, 1e9).optional(),
  widthTolerance: between(0.001, 1).optional(),
  gradientShape: z.enum(GRADIENT_SHAPES).optional(),
  spectrum: z.array(profileBandSchema).min(1).max(MAX_PROFILE_BANDS).optional(),
  fovMm: between(0.1, 5000).optional(),
  phaseToleranceDeg: between(0.05, 90).optional(),
  stimulationLimit: between(0.05, 5).optional(),
  nerveModel: nerveModelSchema.optional(),
  effort: z.enum(EFFORTS).optional(),
  familyOrder: between(1, 100).optional(),
});

export const requestSchema = singlePulseSchema.extend({
  /** For an excitation: the refocusing pulse whose phase it must cancel in the echo. */
  refocusedBy: singlePulseSchema.optional(),
});

/** A request as the user writes it. */
export type RequestInput = z.infer<typeof requestSchema>;
export type Bands = z.infer<typeof bandsSchema>;
export type NerveModel = z.infer<typeof nerveModelSchema>;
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
