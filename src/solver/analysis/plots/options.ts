import { z } from 'zod';

const frequencyHz = z.number().min(-1e7).max(1e7);
const relaxationMs = z.number().min(0.001).max(1e7);

export const plotOptionsSchema = z.object({
  /** The frequencies to show. By default, the bands and a margin. */
  rangeHz: z
    .tuple([frequencyHz, frequencyHz])
    .refine(([from, to]) => from < to, 'Give the lower frequency first')
    .optional(),
});

export const relaxationOptionsSchema = plotOptionsSchema.extend({ t1Ms: relaxationMs, t2Ms: relaxationMs });

export const offResonanceOptionsSchema = plotOptionsSchema.extend({
  offsetsHz: z.array(frequencyHz).min(1).max(8).optional(),
});

export type PlotOptions = z.infer<typeof plotOptionsSchema>;
export type RelaxationOptions = z.infer<typeof relaxationOptionsSchema>;
export type OffResonanceOptions = z.infer<typeof offResonanceOptionsSchema>;
