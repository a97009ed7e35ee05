import type { Interval } from '../../numerics/interval.ts';
import type { Figures } from '../pulse.ts';
import type { DesignRequest } from '../request/schema.ts';

/** A limit on the profile holds if it is exceeded by no more than 0.2 %. */
export const SLACK = 1.002;

export type Measured = Omit<Figures, 'limitsMet'>;

/** low ≤ |β|² ≤ high over an interval of cycles, at the nominal B1. A low of 0 or a high of 1 asks nothing. */
export interface PowerWindow extends Interval {
  low: number;
  high: number;
  /** The change in |β|² that counts as an excess of 1. Solvers hold a window to 0.04 % of it. */
  scale: number;
}

/** On a walk from `start` to `end`, in cycles, the height never rises by more than `rise`. At the nominal B1. */
export interface Descent {
  start: number;
  end: number;
  /** From |β|². */
  height: (power: number) => number;
  rise: number;
  /** Heights above this count as this. */
  ceiling: number;
}

/** One limit of a request, besides its ripples. The verdict asks `breach`, and solvers obey the rest. */
export interface Rule {
  /** The request field that sets it. */
  field: keyof DesignRequest;
  /** A sentence that says how the figures break it, or nothing if they do not. */
  breach: (request: DesignRequest, figures: Measured) => string | undefined;
  windows?: (request: DesignRequest) => PowerWindow[];
  descents?: (request: DesignRequest) => Descent[];
}
