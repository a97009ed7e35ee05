import { z } from 'zod';
import type { ScannerProfile } from '../solver/model/scanner.ts';

export const MAX_READOUT_POINTS = 8192;
export const MIN_READOUT_POINTS = 32;

const fovMm = z.number().min(0.1).max(20_000);
/** In place of the field of view, for a pulse that is not slice-selective. */
const spanHz = z.number().min(0.01).max(2e6).optional();

export const experimentOptionsSchema = z.strictObject({
  /** Along the slice axis. By default, wide enough for every band and its side lobes. */
  fovMm: fovMm.optional(),
  spanHz,
  /** Samples in the readout. By default, enough to resolve the ripples. */
  points: z.number().int().min(MIN_READOUT_POINTS).max(MAX_READOUT_POINTS).multipleOf(4).optional(),
  trMs: z.number().min(1).max(60_000).default(2000),
  dummyShots: z.number().int().min(0).max(100).default(2),
  pulseqVersion: z.enum(['1.5', '1.4']).default('1.5'),
  /** The two routes to a scanner each have their own phase sign, which the sign check settles. */
  conjugatePulseq: z.boolean().default(true),
  conjugateGe: z.boolean().default(true),
});

export const DOMAINS = ['profile', 'k-space'] as const;

export const analysisOptionsSchema = z.strictObject({
  /** The width that the data span, where the file gives no positions. By default, the experiment's. */
  fovMm: fovMm.optional(),
  spanHz,
  /** By default, whichever fits the prediction better. */
  domain: z.enum(DOMAINS).optional(),
  /** Which array of a MAT-file holds the measurement. */
  variable: z.string().max(200).optional(),
});

export type ExperimentOptions = z.input<typeof experimentOptionsSchema> & { scanner?: ScannerProfile };
export type ExperimentSettings = z.output<typeof experimentOptionsSchema>;
export type AnalysisOptions = z.infer<typeof analysisOptionsSchema>;
export type Domain = (typeof DOMAINS)[number];
