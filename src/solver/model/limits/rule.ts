import type { Figures } from '../pulse.ts';
import type { DesignRequest } from '../request/schema.ts';

/** A limit on the profile holds if it is exceeded by no more than 0.2 %. */
export const SLACK = 1.002;

export type Measured = Omit<Figures, 'limitsMet'>;

/** One limit of a request, besides its ripples. */
export interface Rule {
  /** The request field that sets it. */
  field: keyof DesignRequest;
  /** A sentence that says how the figures break it, or nothing if they do not. */
  breach: (request: DesignRequest, figures: Measured) => string | undefined;
}
