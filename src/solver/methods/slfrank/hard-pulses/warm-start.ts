import { complexFrom, peakOf } from '../../../numerics/complex.ts';
import { isMagnitudeOnly } from '../../../model/limits/symmetry.ts';
import type { HardPulses } from '../../../model/pulse.ts';
import { costOf } from '../refinement/iterate.ts';
import { MET } from '../refinement/meet.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import type { Work } from '../../method.ts';
import { refineFromAfar } from './refine.ts';
import { gapOf, OPTIMAL_GAP, type HardSolution } from './solution.ts';

export type WarmStart = Pick<HardPulses, 're' | 'im'>;

/** A cost that moves by more than this fraction shows that the start was not a neighbour's. */
const NEAR = 0.1;

/** Refines another design's hard pulses. Nothing is returned unless they were near, or led to a proven optimum. */
export function solveFrom(request: DesignRequest, { re, im }: WarmStart, work: Work): HardSolution | undefined {
  const isPlain = request.offsetHz === 0 && !request.bands && !request.b1Range && !request.refocusedBy;
  // Limits on |β| alone would not keep the minimum phase, and their own solver is as quick.
  if (!isPlain || isMagnitudeOnly(request) || re.length !== request.samples || im.length !== re.length)
    return undefined;
  const samples = complexFrom(re, im);
  if (!(peakOf(samples) > 1e-6 && peakOf(samples) < Math.PI / 2)) return undefined;
  const solution = refineFromAfar(request, samples, work, OPTIMAL_GAP / 3);
  const wasNear = solution.excess <= MET && Math.abs(solution.cost / costOf(samples, true) - 1) < NEAR;
  return wasNear || (gapOf(solution) ?? 1) <= OPTIMAL_GAP ? solution : undefined;
}
