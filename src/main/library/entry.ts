import { z } from 'zod';
import type { ProtocolSummary } from '../../protocol/library-wording.ts';
import type { Figures, Pulse, Status } from '../../solver/model/pulse.ts';
import { METHODS, PHASES, PULSE_TYPES, type DesignRequest } from '../../solver/model/request/schema.ts';
import { NUCLEI } from '../../solver/model/units.ts';

export const REQUEST_FIGURES = ['timeBandwidth', 'sliceMm', 'offsetHz'] as const satisfies (keyof DesignRequest)[];
export const REPORT_FIGURES = [
  'thicknessMm',
  'centreFlipDeg',
  'durationMs',
  'passRipple',
  'stopRipple',
  'transitionHz',
  'bandwidthHz',
  'isodelayMs',
  'phaseErrorDeg',
  'peakHz',
  'peakUt',
  'rmsUt',
  'energyUt2Ms',
  'gradientMtPerM',
  'rephasingAreaMtMsPerM',
] as const satisfies (keyof Figures)[];
export const FIGURES = [...REQUEST_FIGURES, ...REPORT_FIGURES] as const;
export const SORT_KEYS = ['createdAt', 'name', 'type', 'phase', 'method', 'status', ...FIGURES] as const;

export type EntryFigures = Pick<DesignRequest, (typeof REQUEST_FIGURES)[number]> &
  Pick<Figures, (typeof REPORT_FIGURES)[number]>;

/** What saved pulses and protocols have in common. Times are ISO 8601. */
export interface Labelled {
  /** The id of the pulse or protocol; a further entry of the same one adds `-2`, `-3` and so on. */
  id: string;
  name: string;
  notes: string;
  tags: string[];
  createdAt: string;
  binnedAt: string | null;
  appVersion: string;
}

/** A saved pulse as a list shows it. */
export interface Entry extends Labelled, Pick<DesignRequest, 'type' | 'phase' | 'nucleus'> {
  pulseId: string;
  /** The entry that this one was edited, matched or duplicated from. */
  parentId: string | null;
  /** Whether its file holds wrong figures. Those given here are the true ones. */
  corrected: boolean;
  method: DesignRequest['method'] | 'imported';
  status: Status;
  figures: EntryFigures;
  /** The RF shape in a few points, from −1 to 1. */
  thumbnail: number[];
}

export interface ProtocolEntry extends Labelled {
  protocolId: string;
  summary: ProtocolSummary;
}

export interface ExportRecord {
  createdAt: string;
  appVersion: string;
  format: string;
  settings: object;
  files: { name: string; size: number; sha256: string }[];
}

export interface Measurement {
  id: number;
  createdAt: string;
  name: string;
  data: unknown;
}

export interface EntryDetails {
  entry: Entry;
  pulse: Pulse;
  exports: ExportRecord[];
  measurements: Measurement[];
}

export const nameSchema = z.string().trim().min(1).max(200);

const tagsSchema = z.array(z.string().trim().min(1).max(60)).max(50);

/** What a user may change about an entry. */
export const labelsSchema = z.strictObject({
  name: nameSchema.optional(),
  notes: z.string().max(20_000).optional(),
  tags: tagsSchema.optional(),
});
export type Labels = z.infer<typeof labelsSchema>;

const idSchema = z.string().max(40);

/** One of many changes that are made, and undone, together. */
export const changeSchema = z.strictObject({
  id: idSchema,
  binned: z.boolean().optional(),
  addTags: tagsSchema.optional(),
  removeTags: tagsSchema.optional(),
});
export type Change = z.infer<typeof changeSchema>;

/** The ids of some entries. */
export const selectionSchema = z.strictObject({
  pulses: z.array(idSchema).default([]),
  protocols: z.array(idSchema).default([]),
});
export type Selection = z.infer<typeof selectionSchema>;

const bound = z
  .string()
  .transform((text) => (text === '' ? undefined : Number(text)))
  .pipe(z.number().optional());

/** `peakUt:0:20`; either bound may be empty. */
const rangeSchema = z
  .string()
  .transform((text) => text.split(':'))
  .pipe(z.tuple([z.enum(FIGURES), bound, bound], 'expected FIGURE:MIN:MAX, such as peakUt:0:20'));

const oneOrMore = z.union([z.string().transform((text) => [text]), z.array(z.string()).max(20)]);

/** A search as text, the way that both a URL and the command line give it. */
export const querySchema = z.strictObject({
  search: z.string().max(500).optional(),
  tag: oneOrMore.optional(),
  type: z.enum(PULSE_TYPES).optional(),
  phase: z.enum(PHASES).optional(),
  method: z.enum([...METHODS, 'imported']).optional(),
  nucleus: z.enum(NUCLEI).optional(),
  status: z.enum(['optimal', 'met', 'missed', 'infeasible']).optional(),
  range: oneOrMore.pipe(z.array(rangeSchema)).optional(),
  bin: z.stringbool().optional(),
  sort: z.enum(SORT_KEYS).optional(),
  order: z.enum(['asc', 'desc']).optional(),
  limit: z.coerce.number<string>('expected a whole number').int().min(1).max(10_000).optional(),
  offset: z.coerce.number<string>('expected a whole number').int().min(0).optional(),
});
export type Query = z.infer<typeof querySchema>;
