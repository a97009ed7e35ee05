// Classic SLR (Pauly et al., 1991): design β as a filter, take the minimum-phase α, and invert.
import { complexFrom, timeReversed, type ComplexArray } from '../../numerics/complex.ts';
import { withQuadraticPhase } from '../../numerics/polynomial/roots.ts';
import { completeBeta, inverseSlr } from '../../numerics/polynomial/slr.ts';
import type { DesignRequest, Phase } from '../../model/request/schema.ts';
import { toRadians } from '../../model/units.ts';
import { linearPhaseFilter, minimumPhaseFilter, type LowPass } from './filters.ts';
import { filterRipples } from './ripples.ts';

/**
 * Frequencies a sample on which α is found, as in SigPy, whose pulses are the published baseline. Where |β| touches 1
 * this grid is too coarse for α, which costs a 180° pulse a few percent more energy than the exact α would.
 */
const ALPHA_GRID = 16;

const FILTER_OF_PHASE: Record<Phase, (lowPass: LowPass) => ComplexArray> = {
  linear: linearPhaseFilter,
  minimum: minimumPhaseFilter,
  maximum: (lowPass) => timeReversed(minimumPhaseFilter(lowPass)),
  quadratic: (lowPass) => withQuadraticPhase(minimumPhaseFilter(lowPass)),
  // Root flipping starts from minimum phase.
  free: minimumPhaseFilter,
};

/**
 * Hard pulses for one band at 0 Hz. The filter takes the transition that its own ripples need, not the request's,
 * unless `fixedTransitionFraction` is given.
 */
export function designClassic(request: DesignRequest, fixedTransitionFraction?: number): ComplexArray {
  const { filter = 'equiripple', samples, timeBandwidth, flipDeg } = request;
  const ripples = filterRipples(request);
  const transition = fixedTransitionFraction && fixedTransitionFraction * timeBandwidth;
  const { re, im } = FILTER_OF_PHASE[request.phase]({ filter, samples, timeBandwidth, ripples, transition });
  const b = complexFrom(re, im, Math.sin(toRadians(flipDeg) / 2));
  return inverseSlr(completeBeta(b, ALPHA_GRID * samples));
}
