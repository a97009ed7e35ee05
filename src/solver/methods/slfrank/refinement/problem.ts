import type { Timing } from '../../../numerics/kernels/rotation.ts';
import type { Limit } from '../../../model/limits/limits.ts';
import type { Basis } from './basis.ts';

/** Least cost within the limits. The cost is −log a0 for hard pulses, and its small-angle limit, energy/8, for held ones. */
export interface Problem {
  /** On finite intervals. */
  limits: Limit[];
  basis: Basis;
  timing: Timing;
  symmetric: boolean;
  /** A peak above `limit` (radians a sample) is charged `price` costs for each `limit` of excess. */
  peak?: { limit: number; price: number };
}

/** Stands for a limit's index in a cut on the peak. */
export const PEAK = -1;

/** One member of the infinite family of constraints: a limit at one frequency, or the peak at one sample. */
export interface Cut {
  limit: number;
  at: number;
  /** For a rise, whose crest is `at`. */
  valley?: number;
  /** The unit direction of the error that is held back. */
  direction: [number, number];
  /** Cost, as a fraction, saved by relaxing the cut by one radius. */
  multiplier: number;
}
