// Where a search looks. The landscape has many valleys, and each task refines from its own starts.
import { designHyperbolicSecant } from '../../classic/baselines.ts';
import type { ComplexArray } from '../../../numerics/complex.ts';
import { withQuadraticPhase } from '../../../numerics/polynomial/roots.ts';
import { forwardSlr, inverseSlr } from '../../../numerics/polynomial/slr.ts';
import type { ProgressListener } from '../../../model/pulse.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { aimsOf } from '../start/aims.ts';
import { leastSquaresStart } from '../start/least-squares.ts';
import { searchRootFlips } from './root-flip.ts';

/** Fractions of the duration over which a quadratic phase spreads the band. */
const SWEEPS = [0.6, 0.75, 0.9];
/** Secants start at the least amplitude that gives these ripples. A stronger one would stay strong through refinement. */
const SECANT_RIPPLES = [0.3, 0.12, 0.04];
const ROOT_FLIP_TASKS = 4;
const FLIPS_REFINED = 3;

export function taskCountOf({ phase, b1Range, refocusedBy }: DesignRequest): number {
  if (refocusedBy) return 0;
  if (b1Range && phase !== 'linear') return 1 + SECANT_RIPPLES.length;
  return phase === 'free' ? ROOT_FLIP_TASKS : phase === 'quadratic' ? 1 + SWEEPS.length : 0;
}

/** Starts for one slice, given its minimum-phase optimum at the nominal B1. */
export function startsOf(
  request: DesignRequest,
  index: number,
  minimumPhase: ComplexArray,
  onProgress?: ProgressListener,
): ComplexArray[] {
  if (request.b1Range) {
    if (index === 0) return [minimumPhase];
    return [designHyperbolicSecant({ ...request, passRipple: SECANT_RIPPLES[index - 1], peakLimitUt: undefined })];
  }
  if (request.phase === 'free') {
    return searchRootFlips(minimumPhase, { seed: index, keep: FLIPS_REFINED, real: index === 0 }, onProgress);
  }
  if (index === 0) {
    const { a, b } = forwardSlr(minimumPhase);
    return [inverseSlr({ a, b: withQuadraticPhase(b) })];
  }
  const chirp = (cycles: number): number => (Math.PI * SWEEPS[index - 1] * cycles ** 2) / request.timeBandwidth;
  return [
    leastSquaresStart(aimsOf(request, false, chirp), { samples: request.samples, real: false, phase: 'of-beta' }),
  ];
}
