import { complexFrom, peakOf } from '../complex.ts';
import { isMagnitudeOnly } from '../profile/symmetry.ts';
import type { HardPulses } from '../pulse.ts';
import type { DesignRequest } from '../request/schema.ts';
import type { Work } from '../work.ts';
import { refineFromAfar } from './refine.ts';
import { gapOf, OPTIMAL_GAP, type HardSolution } from './solution.ts';

export type WarmStart = Pick<HardPulses, 're' | 'im'>;

/** Refines another design's hard pulses. Only a proven optimum is returned, so a poor start can cost time but not quality. */
export function solveFrom(request: DesignRequest, { re, im }: WarmStart, work: Work): HardSolution | undefined {
  const isPlain = request.offsetHz === 0 && !request.bands && !request.b1Range && !request.refocusedBy;
  // Limits on |β| alone would not keep the minimum phase, and their own solver is as quick.
  if (!isPlain || isMagnitudeOnly(request) || re.length !== request.samples || im.length !== re.length)
    return undefined;
  const samples = complexFrom(re, im);
  if (!(peakOf(samples) > 1e-6 && peakOf(samples) < Math.PI / 2)) return undefined;
  const solution = refineFromAfar(request, samples, work);
  return (gapOf(solution) ?? 1) <= OPTIMAL_GAP ? solution : undefined;
}
