// What every way of making a pulse has in common.
import type { Draft } from '../analysis/verdict.ts';
import type { Problem } from '../model/problem.ts';
import type { ConvergenceStep, HardPulses, ProgressListener, Pulse } from '../model/pulse.ts';
import type { RequestInput } from '../model/request/schema.ts';
import type { SearchResult } from './slfrank/search/result.ts';

export interface DesignOptions {
  /** Stops at the hard pulses. */
  preview?: boolean;
  onProgress?: ProgressListener;
  /** Gets results on the way: the hard pulses before the waveform is fitted. */
  onPreview?: (pulse: Pulse) => void;
  /** The results of `planSearch`'s tasks, in order. Without them the tasks run here, to the same end. */
  searchResults?: SearchResult[];
  /** A similar request's hard pulses. A preview is then quicker, but its last digits depend on them. */
  warmStart?: Pick<HardPulses, 're' | 'im'>;
  /** The pulse that `refocusedBy` describes, if it exists already. It is matched as it is, and not designed again. */
  refocusing?: Pulse;
}

/** What the stages of one design share. */
export interface Work extends Omit<DesignOptions, 'onPreview'> {
  convergence: ConvergenceStep[];
  /** Gets results on the way. */
  onDraft?: (draft: Draft) => void;
  /** The refocusing pulse whose phase an excitation cancels. */
  partner?: Pulse;
  /** Designs another request in full. */
  design?: (asked: RequestInput, options: DesignOptions) => Pulse;
}

/** A slice's shape, solved once, that serves at any duration. */
export interface Stretchable {
  /** Whether the shape meets its limits. If not, no duration repairs it. */
  met: boolean;
  /** A little short of where its peak and energy would fit. */
  guessMs: number;
  draft: Method['draft'];
}

export interface Method {
  /** True if it designs to the limits, so that a miss calls for advice. Otherwise it is played as it comes. */
  holdsLimits: boolean;
  draft: (problem: Problem, work: Work) => Draft;
  /** Spares a search over durations from solving the shape again for each. */
  stretchable?: (problem: Problem, work: Work) => Stretchable | undefined;
}
