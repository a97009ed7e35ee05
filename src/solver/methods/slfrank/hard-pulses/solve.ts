// The least-energy hard pulses for a request that is centred on 0 Hz: start, refine, certify.
import { timeReversed, type ComplexArray } from '../../../numerics/complex.ts';
import { phaseToCancel } from '../../../analysis/figures/partner.ts';
import type { Work } from '../../method.ts';
import { stepListener } from '../../steps.ts';
import { forwardSlr } from '../../../numerics/polynomial/slr.ts';
import { pulseFromPower } from '../power/factor.ts';
import { seriesOf, solvePower, type PowerSolution } from '../power/solve.ts';
import { powerLimitsOf } from '../power/windows.ts';
import { isMagnitudeOnly, isMirrored } from '../../../model/limits/symmetry.ts';
import { costOf } from '../refinement/iterate.ts';
import { FIRST_PRICE, MET, NEARLY_MET } from '../refinement/meet.ts';
import { holdsThickness } from '../../../model/limits/thickness.ts';
import { dInfinity, isMultiband } from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { aimsOf } from '../start/aims.ts';
import { leastSquaresStart } from '../start/least-squares.ts';
import { coarseSliceOf, startFromSlice } from './coarse.ts';
import { certified, refineFromAfar, refineHard } from './refine.ts';
import { gapOf, OPTIMAL_GAP, type HardSolution } from './solution.ts';

/** A transition this many times the usual one is easy to meet. */
const NARROWER = 1.2;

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
  const fromCoarse = solveFromCoarse(request, work);
  if (fromCoarse) return fromCoarse;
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

const isProven = (solution: HardSolution): boolean => (gapOf(solution) ?? 1) <= OPTIMAL_GAP;

/**
 * The problem in |β|² has a cut at every zero of the stop band, and the one in the RF only at the few lobes that bind.
 * So many samples are refined from the optimum of few. Nothing is returned unless that leads to a proven optimum.
 */
function solveFromCoarse(request: DesignRequest, work: Work): HardSolution | undefined {
  const slice = coarseSliceOf(request);
  if (slice === request || request.b1Range) return undefined;
  const coarse = solveOneBand(slice, work);
  if (!isProven(coarse)) return undefined;
  let fine: HardSolution = { ...coarse, samples: startFromSlice(request, coarse.samples), leastCost: 0 };
  // The cost is almost flat along changes of phase, so the certificate may need more digits than the pulse does.
  for (const tolerance of [1e-5, 1e-7]) {
    fine = certified(refineHard(request, fine, work, { tolerance }), work);
    if (isProven(fine)) return fine;
  }
  return undefined;
}

/** A start with a null inside the slice has no slope towards its thickness. A narrower transition leaves no room for one. */
function solveFromNarrower(request: DesignRequest, work: Work): HardSolution | undefined {
  const transitionFraction = (NARROWER * dInfinity(request.passRipple, request.stopRipple)) / request.timeBandwidth;
  if (!holdsThickness(request) || request.b1Range || request.transitionFraction < NARROWER * transitionFraction)
    return undefined;
  const narrower = solveHardPulses({ ...request, transitionFraction }, work);
  const solution = refineFromAfar(request, narrower.samples, work);
  return solution.excess <= MET ? solution : undefined;
}

/** `nearby` solves the same request with other band edges, and serves as a start. */
export function solveHardPulses(request: DesignRequest, work: Work, nearby?: HardSolution): HardSolution {
  if (nearby && (request.b1Range || isMultiband(request) || !isMagnitudeOnly(request)))
    return refineFromAfar(request, nearby.samples, work);
  if (isMagnitudeOnly(request) && !isMultiband(request)) return solveOneBand(request, work);
  const samples = isMagnitudeOnly(request)
    ? startFromSlice(request, solveOneBand(coarseSliceOf(request), work).samples)
    : firstPulse(request, work);
  const solution = refineFromAfar(request, samples, work);
  return solution.excess > MET ? (solveFromNarrower(request, work) ?? solution) : solution;
}
