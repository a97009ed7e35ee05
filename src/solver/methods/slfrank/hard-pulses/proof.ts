// Further bounds, for when the first does not settle the matter.
import type { Work } from '../../method.ts';
import { forwardSlr } from '../../../numerics/polynomial/slr.ts';
import { seriesOf, solvePower } from '../power/solve.ts';
import { powerLimitsOf } from '../power/windows.ts';
import { isMagnitudeOnly, isMirrored } from '../../../model/limits/symmetry.ts';
import { MET } from '../refinement/meet.ts';
import { FINE_SAMPLING, relaxationOf } from '../relaxation/sampling.ts';
import { solveRelaxation, type Relaxation } from '../relaxation/solve.ts';
import { limitsOf } from '../../../model/limits/limits.ts';
import { aimsOf } from '../start/aims.ts';
import { leastSquaresStart } from '../start/least-squares.ts';
import { isOnPeakLimit } from './low-peak.ts';
import { withEasedBound } from './refine.ts';
import { gapOf, OPTIMAL_GAP, type HardSolution } from './solution.ts';

/** Above these sizes a proof would cost more than the design. */
const MAX_POWER_SAMPLES = 320;
const MAX_EASED_SAMPLES = 256;
const MAX_RELAXATION_SAMPLES = 100;
const PROVING = 'Proving a bound';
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
  const options = { price, tolerance: 1e-5, maxSteps: 40, onStep: () => onProgress?.({ stage: PROVING }) };
  return (
    solvePower(powerLimitsOf(request, real), request.samples, seriesOf(forwardSlr(start).b, real), options)
      ?.leastCost ?? 0
  );
}

/** The paper's semidefinite program on our limits, where it applies and is affordable. */
function relaxationFor({ request }: HardSolution, { onProgress }: Work): Relaxation | undefined {
  const inPhase = !request.bands?.phasesDeg?.some((phase) => phase !== 0);
  if (isMagnitudeOnly(request) || !isMirrored(request) || !inPhase || request.samples > MAX_RELAXATION_SAMPLES)
    return undefined;
  const relaxation = relaxationOf(limitsOf(request), request.samples, FINE_SAMPLING, 0);
  return solveRelaxation(relaxation, ({ fraction }) => onProgress?.({ stage: PROVING, fraction }));
}

const isOpen = (solution: HardSolution, gap: number): boolean => solution.excess <= MET && (gapOf(solution) ?? 1) > gap;

/** Adds the bound on |β|² alone where it can help: it is quick, but loose when the phase is limited too. */
export function withPowerBound(solution: HardSolution, work: Work): HardSolution {
  const isExact = isMagnitudeOnly(solution.request);
  const hasIt = isExact && !solution.request.bands && solution.leastCost > 0;
  if (hasIt || !isOpen(solution, isExact ? OPTIMAL_GAP : 0.2)) return solution;
  return { ...solution, leastCost: Math.max(solution.leastCost, powerBound(solution, 30, work)) };
}

/** Where the relaxation is nearly but not quite tight, other dual points are far better than the refined pulse's. */
export function withRelaxationBound(given: HardSolution, work: Work): HardSolution {
  const { request } = given;
  if (!isOpen(given, OPTIMAL_GAP) || isOnPeakLimit(given) || request.b1Range || isMagnitudeOnly(request)) return given;
  const isAffordable = request.samples <= (isMirrored(request) ? 1 : 0.5) * MAX_EASED_SAMPLES && !request.refocusedBy;
  const solution = isAffordable ? withEasedBound(given, work) : given;
  const bound = isOpen(solution, OPTIMAL_GAP) ? relaxationFor(solution, work)?.bound : undefined;
  return bound && bound > 0 ? { ...solution, leastCost: Math.max(solution.leastCost, -Math.log(bound)) } : solution;
}

/** True only if a dual point shows that no hard pulses of this count meet the limits. */
export function isProvenInfeasible(solution: HardSolution, work: Work): boolean {
  if (solution.leastCost === Infinity || powerBound(solution, PROOF_PRICE, work) === Infinity) return true;
  return relaxationFor(solution, work)?.status === 'infeasible';
}
