// The least-energy hard pulses for a request that is centred on 0 Hz: start, refine, certify.
import { timeReversed, type ComplexArray } from '../complex.ts';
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

/** Null without a bound, or a pulse within the limits to hold against it. */
export function gapOf({ cost, excess, leastCost: least }: HardSolution): number | null {
  return excess <= MET && least > 0 ? Math.max(0, 1 - least / cost) : null;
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
  /** A limit on |β|² at every frequency, on top of the request's. */
  ceiling?: number;
}

/** Refines a start against a request. The start's bound is kept, so it must hold for this request too. */
export function refineHard(
  request: DesignRequest,
  start: Pick<HardSolution, 'samples' | 'cuts' | 'leastCost'>,
  work: Work,
  { peakLimit, tolerance = 1e-5, goodEnough, ceiling }: HardOptions = {},
): HardSolution {
  const problem = hardProblem(request, isMirrored(request) && isReal(start.samples), work);
  if (ceiling) {
    const whole = { from: -request.samples / 2, to: request.samples / 2, b1Scale: 1, precession: 1 };
    problem.limits.push({ ...whole, from: problem.basis.axes === 1 ? 0 : whole.from, quantity: 'power-below', size: ceiling, radius: 0.05 });
  }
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
  const minimumPhase = power?.samples() ?? start;
  const samples = request.phase === 'maximum' ? timeReversed(minimumPhase) : minimumPhase;
  if (!power) return certified(refineHard(request, { samples, leastCost: 0 }, work), work);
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

/**
 * |Mxy| folds over at 90°, and a band that strays across the fold stays there at a higher energy. So an excitation is
 * first held under the equator, and let go only if it leans on it. With a partner's phase it never is let go: beyond
 * lie pulses that meet the limits by spending several times the energy on whole extra turns.
 */
function refineFromAfar(request: DesignRequest, samples: ComplexArray, work: Work): HardSolution {
  const start = { samples, leastCost: 0 };
  const mayFold = request.type === 'excitation' && request.flipDeg > 60 && request.flipDeg <= 90 && !request.b1Range && !request.initialMagnetization;
  if (!mayFold) return certified(refineHard(request, start, work), work);
  const held = refineHard(request, start, work, { ceiling: work.partner ? 0.7 : 0.5 });
  const limitCount = hardProblem(request, isMirrored(request) && isReal(samples), work).limits.length;
  const cuts = held.cuts?.filter(({ limit }) => limit < limitCount);
  const leans = cuts?.length !== held.cuts?.length && !work.partner;
  return certified(leans ? refineHard(request, { ...held, cuts }, work) : { ...held, cuts }, work);
}

/** `nearby` solves the same request with other band edges, and serves as a start. */
export function solveHardPulses(request: DesignRequest, work: Work, nearby?: HardSolution): HardSolution {
  const isMultiband = (request.bands?.count ?? 1) > 1;
  if (nearby && (request.b1Range || isMultiband || !isMagnitudeOnly(request))) return refineFromAfar(request, nearby.samples, work);
  if (isMagnitudeOnly(request) && !isMultiband) return solveOneBand(request, work);
  const samples = isMagnitudeOnly(request)
    ? repeatAtBands(request, solveOneBand({ ...request, bands: undefined }, work).samples)
    : firstPulse(request, work);
 return refineFromAfar(request, samples, work);
}
