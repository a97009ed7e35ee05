// The least-energy hard pulses for a request that is centred on 0 Hz: start, refine, certify.
import type { ComplexArray } from '../complex.ts';
import { phaseToCancel } from '../measure/partner.ts';
import { stepListener, type Work } from '../pipeline/work.ts';
import { forwardSlr } from '../polynomial/slr.ts';
import { pulseFromPower } from '../power/factor.ts';
import { seriesOf, solvePower, type PowerSolution } from '../power/solve.ts';
import { powerLimitsOf } from '../power/windows.ts';
import { b1ScalesOf, CHECKED_B1_SCALES } from '../profile/b1-scales.ts';
import { limitsOf } from '../profile/limits.ts';
import { clipLimits, isMagnitudeOnly, isMirrored, isSymmetric } from '../profile/symmetry.ts';
import { fit, sampleBasis } from '../refinement/basis.ts';
import { leastCost } from '../refinement/certificate.ts';
import { costOf } from '../refinement/iterate.ts';
import { FIRST_PRICE, meet, MET, NEARLY_MET } from '../refinement/meet.ts';
import type { Cut, Problem } from '../refinement/problem.ts';
import type { DesignRequest } from '../request/schema.ts';
import { aimsOf } from '../start/aims.ts';
import { leastSquaresStart } from '../start/least-squares.ts';
import { repeatAtBands } from '../start/place-bands.ts';

/** Plain data, so that it can pass between threads. */
export interface HardSolution {
  request: DesignRequest;
  samples: ComplexArray;
  /** −log a0 */
  cost: number;
  /** The worst excess over a limit of the profile, in radii. */
  excess: number;
  /** Proven: no hard pulses within the profile's limits cost less. Infinity if there are none. */
  leastCost: number;
  cuts?: Cut[];
}

/** Proven within this fraction of the least cost counts as optimal. */
export const OPTIMAL_GAP = 1e-3;

export function gapOf({ cost, leastCost: least }: HardSolution): number {
  return Math.max(0, 1 - least / cost);
}

export function isReal({ im }: ComplexArray): boolean {
  return im.every((value) => Math.abs(value) < 1e-9);
}

function hardProblem(request: DesignRequest, real: boolean, { partner }: Work): Problem {
  const { samples } = request;
  const limits = limitsOf(request, { extraPhase: partner && phaseToCancel(request, partner) });
  return {
    limits: clipLimits(limits, real ? 0 : -samples / 2, samples / 2),
    basis: sampleBasis(samples, !real),
    timing: { hard: true, turn: (2 * Math.PI) / samples },
    symmetric: isSymmetric(request),
  };
}

export interface HardOptions {
  peakLimit?: number;
  tolerance?: number;
  goodEnough?: number;
}

/** Refines a start against a request. The start's bound is kept, so it must hold for this request too. */
export function refineHard(
  request: DesignRequest,
  start: Pick<HardSolution, 'samples' | 'cuts' | 'leastCost'>,
  work: Work,
  { peakLimit, tolerance = 1e-5, goodEnough }: HardOptions = {},
): HardSolution {
  const problem = hardProblem(request, isMirrored(request) && isReal(start.samples), work);
  const refined = meet(
    problem,
    { x: fit(problem.basis, start.samples), cuts: start.cuts },
    {
      b1Scales: b1ScalesOf(request, CHECKED_B1_SCALES),
      peakLimit,
      tolerance,
      goodEnough,
      onStep: stepListener(work, 'hard pulses'),
    },
  );
  const { samples, cost, cuts } = refined;
  return { request, samples, cost, cuts, excess: refined.excess[0], leastCost: start.leastCost };
}

function firstPulse(request: DesignRequest, { partner }: Work): ComplexArray {
  const real = isMirrored(request);
  const phased = request.type === 'excitation' && !request.initialMagnetization ? 'of-transverse' : 'of-beta';
  const aims = aimsOf(request, real, partner && phaseToCancel(request, partner));
  return leastSquaresStart(aims, {
    samples: request.samples,
    real,
    phase: isMagnitudeOnly(request) ? 'minimum' : phased,
  });
}

/** The convex problem in |β|². Any request implies it, so its bound holds for all; it is exact where only |β| is limited. */
function solveMagnitude(
  request: DesignRequest,
  start: ComplexArray,
  work: Work,
): (PowerSolution & { samples: () => ComplexArray }) | undefined {
  const real = !request.profile;
  const limits = powerLimitsOf(request, real);
  const options = { tolerance: 1e-5, maxSteps: 40, onStep: stepListener(work, 'hard pulses') };
  let solution: PowerSolution | undefined;
  const r = seriesOf(forwardSlr(start).b, real);
  for (let price = FIRST_PRICE; price <= 100 * FIRST_PRICE; price *= 10) {
    solution = solvePower(limits, request.samples, r, { ...options, price }) ?? solution;
    if (!solution || solution.excess < MET || solution.excess > NEARLY_MET) break;
  }
  const found = solution;
  return found && { ...found, samples: () => pulseFromPower(found.r, request.samples, limits) };
}

function solveOneBand(request: DesignRequest, work: Work): HardSolution {
  const start = firstPulse(request, work);
  const power = solveMagnitude(request, start, work);
  if (!power) return certified(refineHard(request, { samples: start, leastCost: 0 }, work), work);
  const samples = power.samples();
  if (power.excess > MET)
    return { request, samples, cost: costOf(samples, true), excess: power.excess, leastCost: power.leastCost };
  return refineHard(request, { samples, leastCost: power.leastCost }, work, {
    goodEnough: power.leastCost * (1 + OPTIMAL_GAP / 3),
  });
}

/** Adds the bound that the solution's own multipliers give. */
function certified(solution: HardSolution, work: Work): HardSolution {
  const { request, samples, cuts = [], cost } = solution;
  if (request.initialMagnetization || request.b1Range || solution.excess > MET) return solution;
  const problem = hardProblem(request, isMirrored(request) && isReal(samples), work);
  return { ...solution, leastCost: Math.max(solution.leastCost, leastCost(problem, { samples, cuts, cost })) };
}

/** `nearby` solves the same request with other band edges, and serves as a start. */
export function solveHardPulses(request: DesignRequest, work: Work, nearby?: HardSolution): HardSolution {
  const isMultiband = (request.bands?.count ?? 1) > 1;
  if (nearby && (request.b1Range || isMultiband || !isMagnitudeOnly(request))) {
    return certified(refineHard(request, { samples: nearby.samples, leastCost: 0 }, work), work);
  }
  if (isMagnitudeOnly(request) && !isMultiband) return solveOneBand(request, work);
  const samples = isMagnitudeOnly(request)
    ? repeatAtBands(request, solveOneBand({ ...request, bands: undefined }, work).samples)
    : firstPulse(request, work);
  return certified(refineHard(request, { samples, leastCost: 0 }, work), work);
}
