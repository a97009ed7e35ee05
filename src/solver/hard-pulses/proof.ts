// Further bounds, for when the first does not settle the matter.
import type { Work } from '../pipeline/work.ts';
import { forwardSlr } from '../polynomial/slr.ts';
import { seriesOf, solvePower } from '../power/solve.ts';
import { powerLimitsOf } from '../power/windows.ts';
import { isMagnitudeOnly, isMirrored } from '../profile/symmetry.ts';
import { MET } from '../refinement/meet.ts';
import { relaxationOf } from '../relaxation/sampling.ts';
import { solveRelaxation } from '../relaxation/solve.ts';
import { limitsOf } from '../profile/limits.ts';
import { aimsOf } from '../start/aims.ts';
import { leastSquaresStart } from '../start/least-squares.ts';
import { gapOf, OPTIMAL_GAP, type HardSolution } from './solve.ts';

/** Above these sizes a proof would cost more than the design. */
const MAX_POWER_SAMPLES = 320;
const MAX_RELAXATION_SAMPLES = 128;
/** High enough that the cost no longer hides a contradiction among the limits. */
const PROOF_PRICE = 1e4;

/** The bound from the limits on |β|² alone, which every request implies. */
function powerBound({ request }: HardSolution, price: number, { onProgress }: Work): number {
  if (request.initialMagnetization || request.samples > MAX_POWER_SAMPLES) return 0;
  const real = !request.profile;
  const start = leastSquaresStart(aimsOf({ ...request, phase: 'minimum' }, real), {
    samples: request.samples,
    real,
    phase: 'of-beta',
  });
  const options = { price, tolerance: 1e-5, maxSteps: 40, onStep: () => onProgress?.({ stage: 'Proving a bound' }) };
  return (
    solvePower(powerLimitsOf(request, real), request.samples, seriesOf(forwardSlr(start).b, real), options)
      ?.leastCost ?? 0
  );
}

export function withBestBound(solution: HardSolution, work: Work): HardSolution {
  const isOpen = solution.excess <= MET && gapOf(solution) > (isMagnitudeOnly(solution.request) ? OPTIMAL_GAP : 0.05);
  const hasPowerBound = isMagnitudeOnly(solution.request) && !solution.request.bands && solution.leastCost > 0;
  return isOpen && !hasPowerBound
    ? { ...solution, leastCost: Math.max(solution.leastCost, powerBound(solution, 30, work)) }
    : solution;
}

/** True only if a dual point shows that no hard pulses of this count meet the limits. */
export function isProvenInfeasible(solution: HardSolution, work: Work): boolean {
  if (solution.leastCost === Infinity || powerBound(solution, PROOF_PRICE, work) === Infinity) return true;
  const { request } = solution;
  const inPhase = !request.bands?.phasesDeg?.some((phase) => phase !== 0);
  if (isMagnitudeOnly(request) || !isMirrored(request) || !inPhase || request.samples > MAX_RELAXATION_SAMPLES)
    return false;
  const relaxation = relaxationOf(limitsOf(request), request.samples, { pointsPerCycle: 8, edges: true }, 0);
  return solveRelaxation(relaxation, work.onProgress).status === 'infeasible';
}
