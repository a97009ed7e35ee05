// What a pulse file must hold. Every object is loose, so that fields from a later release survive.
import { z } from 'zod';
import { descriptionSchema } from '../solver/model/description.ts';
import { PULSE_FORMAT_VERSION } from '../solver/model/pulse.ts';
import { MAX_SAMPLES, MAX_WAVEFORM_POINTS, requestSchema } from '../solver/model/request/schema.ts';

/** Checked by hand, since a schema would report every bad entry of a huge list. */
const samples = (most: number): z.ZodType<number[]> =>
  z.custom<number[]>(
    (list) =>
      Array.isArray(list) &&
      list.length > 0 &&
      list.length <= most &&
      list.every((value) => typeof value === 'number' && Math.abs(value) < 1e9),
    `expected a list of 1 to ${most} numbers`,
  );
const isodelayMs = z.number().min(-1e5).max(1e5);
const isSilent = (...parts: number[][]): boolean => parts.every((part) => part.every((value) => value === 0));

const hardPulses = z
  .looseObject({ re: samples(MAX_SAMPLES), im: samples(MAX_SAMPLES), isodelayMs })
  .refine(({ re, im }) => re.length === im.length, 're and im differ in length');

const points = samples(MAX_WAVEFORM_POINTS);
const waveform = z
  .looseObject({
    dwellUs: z.number().min(1e-3).max(1e5),
    reHz: points,
    imHz: points,
    isodelayMs,
    gradientMtPerM: points.optional(),
    trailingAreaMtMsPerM: z.number().optional(),
    carrierHz: z.number().min(-1e7).max(1e7).optional(),
    carrierPhaseDeg: z.number().optional(),
  })
  .refine(
    ({ reHz, imHz, gradientMtPerM = reHz }) => imHz.length === reHz.length && gradientMtPerM.length === reHz.length,
    'its lists differ in length',
  )
  .refine(({ reHz, imHz }) => !isSilent(reHz, imHz), 'every sample is zero');

const numbers = <Key extends string>(...keys: Key[]): Record<Key, z.ZodNumber> =>
  Object.fromEntries(keys.map((key) => [key, z.number()])) as Record<Key, z.ZodNumber>;

/** The figures that release 1 stored. */
export const firstFiguresSchema = z.object({
  ...numbers('passRipple', 'stopRipple', 'centreFlipDeg', 'minFlipDeg', 'maxFlipDeg', 'transitionHz', 'bandwidthHz'),
  ...numbers('durationMs', 'isodelayMs', 'peakHz', 'peakUt', 'rmsUt', 'energyUt2Ms'),
  ...numbers('gradientMtPerM', 'rephasingAreaMtMsPerM'),
  limitsMet: z.boolean(),
  phaseErrorDeg: z.number().nullable(),
  bands: z.array(z.looseObject(numbers('centreHz', 'flipDeg', 'phaseDeg', 'ripple'))),
});

export const figuresSchema = firstFiguresSchema.extend({
  ...numbers('slewTPerMPerS', 'stimulation'),
  thicknessMm: z.number().nullable(),
  lobe: z.number().nullable(),
  leakBeyondFov: z.number().optional(),
  delayedPassRipple: z.number().optional(),
  delayedStopRipple: z.number().optional(),
});

const evidence = z.number().nullable().default(null);
const step = z.looseObject({
  stage: z.enum(['relaxation', 'hard pulses', 'waveform', 'joint']),
  ...numbers('iteration', 'gap', 'violation'),
});

const report = z.looseObject({
  status: z.enum(['optimal', 'met', 'missed', 'infeasible']),
  optimalityGap: evidence,
  rankError: evidence,
  hardEnergy: evidence,
  hardPeak: evidence,
  notes: z.array(z.string()).default([]),
  corrections: z.array(z.string()).optional(),
  thresholdUt: z.number().optional(),
  fix: z.looseObject({ label: z.string(), changes: z.looseObject({}) }).optional(),
  convergence: z.array(step).catch([]),
});

export const pulseSchema = z.looseObject({
  formatVersion: z.literal(PULSE_FORMAT_VERSION),
  id: z.string().optional(),
  name: z.string().max(1000).optional(),
  asked: requestSchema.loose().optional(),
  request: requestSchema.loose(),
  hardPulses: hardPulses.optional(),
  waveform: waveform.optional(),
  report,
  description: descriptionSchema.loose().optional(),
  source: z.looseObject({ fileName: z.string(), format: z.string(), conjugated: z.boolean() }).optional(),
});
