import { z } from 'zod';

/** The peak B1 values between which the flip at the pulse's centre stays within a tolerance. */
const steadySchema = z.object({
  flipDeg: z.number(),
  toleranceDeg: z.number(),
  fromUt: z.number(),
  toUt: z.number(),
});

/** Something that neither the file nor the user said. `option` is the import option that changes it. */
const guessSchema = z.object({ option: z.string().max(100), sentence: z.string().max(1000) });

export const descriptionSchema = z.object({
  /** Whether it is played under a gradient. Without one, its bands are true frequencies. */
  selective: z.boolean(),
  /** Whether its gradient goes back and forth, so that it selects a slice and frequencies at once. */
  spectralSpatial: z.boolean(),
  /** At its centre. Above 180° only where the spins turn about one axis, so that turns can be counted. */
  rotationDeg: z.number(),
  /** Whether its flip holds over a factor of two or more in B1. `steady.fromUt` is then its threshold. */
  adiabatic: z.boolean(),
  steady: steadySchema.optional(),
  /** Of a slice, as shares of its half width: where the pass band ends and where the stop band begins. */
  edges: z.object({ pass: z.number(), stop: z.number() }).optional(),
  /** Whether the user gave limits. Otherwise the request's ripples are only what was measured. */
  judged: z.boolean(),
  guesses: z.array(guessSchema).max(100),
});

/** What an imported pulse does to spins. */
export type Description = z.infer<typeof descriptionSchema>;
export type Guess = z.infer<typeof guessSchema>;
