// Refinement, posed for hard pulses.
import { complexFrom, isReal, type ComplexArray } from '../../../numerics/complex.ts';
import { phaseToCancel } from '../../../analysis/figures/partner.ts';
import { forwardSlr, pulseFromBeta } from '../../../numerics/polynomial/slr.ts';
import { checkedB1Scales } from '../../../model/limits/b1-scales.ts';
import { limitsOf, type Limit } from '../../../model/limits/limits.ts';
import { clipLimits, isMagnitudeOnly, isMirrored, isSymmetric } from '../../../model/limits/symmetry.ts';
import { bandBasis, clockOf } from '../band-basis.ts';
import { fit, sampleBasis, type Basis } from '../refinement/basis.ts';
import { leastCost } from '../refinement/certificate.ts';
import { easedBound } from '../refinement/eased-bound.ts';
import { costOf } from '../refinement/iterate.ts';
import { meet, MET } from '../refinement/meet.ts';
import type { Problem } from '../refinement/problem.ts';
import type { Refined } from '../refinement/refine.ts';
import { extentOf } from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import type { Work } from '../../method.ts';
import { stepListener } from '../../steps.ts';
import { gapOf, OPTIMAL_GAP, type HardSolution } from './solution.ts';

/** Keeps |β| under 1, and α's zeros far enough from the unit circle for this many points to resolve. */
const INSIDE = 1 - 1e-8;
const ALPHA_POINTS_PER_CYCLE = 256;

/** Only the samples themselves give a certificate, so they are the unknowns for longer where one can be had. */
const MOST_CERTIFIED_UNKNOWNS = 512;
const MOST_SAMPLE_UNKNOWNS = 160;

function basisOf(request: DesignRequest, real: boolean): Basis {
  const ofSamples = sampleBasis(request.samples, !real);
  const mayCertify = !isMagnitudeOnly(request) && !request.b1Range && !request.refocusedBy;
  if (ofSamples.unknowns <= (mayCertify ? MOST_CERTIFIED_UNKNOWNS : MOST_SAMPLE_UNKNOWNS)) return ofSamples;
  return bandBasis(request, clockOf(new Float64Array(request.samples).fill(1)), { real, guarded: true }) ?? ofSamples;
}

function hardProblem(request: DesignRequest, start: ComplexArray, { partner }: Work): Problem {
  const { samples } = request;
  const real = isMirrored(request) && isReal(start);
  const limits = limitsOf(request, { extraPhase: partner && phaseToCancel(request, partner) });
  return {
    limits: clipLimits(limits, real ? 0 : -samples / 2, samples / 2),
    basis: basisOf(request, real),
    timing: { hard: true, turn: (2 * Math.PI) / samples },
    symmetric: isSymmetric(request),
  };
}

export interface HardOptions {
  peakLimit?: number;
  tolerance?: number;
  goodEnough?: number;
}

type HardStart = Pick<HardSolution, 'samples' | 'cuts' | 'leastCost'>;

function refineProblem(
  problem: Problem,
  request: DesignRequest,
  start: HardStart,
  work: Work,
  { peakLimit, tolerance = 1e-5, goodEnough }: HardOptions,
): HardSolution {
  const refined = meet(
    problem,
    { x: fit(problem.basis, start.samples), cuts: start.cuts },
    {
      b1Scales: checkedB1Scales(request),
      peakLimit,
      tolerance,
      goodEnough,
      onStep: stepListener(work, 'hard pulses'),
    },
  );
  const { samples, cost, cuts } = refined;
  return { request, samples, cost, cuts, excess: refined.excess[0], leastCost: start.leastCost };
}

/** Refines a start against a request. The start's bound is kept, so it must hold for this request too. */
export function refineHard(
  request: DesignRequest,
  start: HardStart,
  work: Work,
  options: HardOptions = {},
): HardSolution {
  return refineProblem(hardProblem(request, start.samples, work), request, start, work, options);
}

/** Adds a last limit, on |β|² between the outermost band edges. */
function withCeiling(problem: Problem, request: DesignRequest, size: number): Problem {
  const { from, to } = extentOf(request);
  const range = { from: problem.basis.real ? Math.max(from, 0) : from, to };
  // Every limit has the same fields in the same order, which keeps the code that reads them fast.
  const ceiling: Limit = { ...problem.limits[0], ...range, quantity: 'power-below', size, radius: 0.05 };
  return { ...problem, limits: [...problem.limits, ceiling] };
}

type Bound = (problem: Problem, solved: Pick<Refined, 'samples' | 'cuts' | 'cost'>) => number;

function withBound(solution: HardSolution, work: Work, boundOf: Bound): HardSolution {
  const { request, samples, cuts = [], cost } = solution;
  if (request.initialMagnetization || request.b1Range || solution.excess > MET) return solution;
  const problem = hardProblem(request, samples, work);
  if (problem.basis.order > 1) return solution;
  return { ...solution, leastCost: Math.max(solution.leastCost, boundOf(problem, { samples, cuts, cost })) };
}

/** Adds the bound that the solution's own multipliers give. */
export function certified(solution: HardSolution, work: Work): HardSolution {
  return withBound(solution, work, leastCost);
}

/** Adds the bound from a nearby pulse's multipliers, which takes a few more steps. */
export function withEasedBound(solution: HardSolution, work: Work): HardSolution {
  return withBound(solution, work, (problem, solved) => easedBound(problem, solved, (1 - OPTIMAL_GAP) * solved.cost));
}

/**
 * Where |β| must come very near 1, refinement can carry zeros of α across the unit circle, which only adds energy.
 * If the limits are on β alone, the minimum-phase α meets them just as well.
 */
export function withMinimumPhaseAlpha(solution: HardSolution, work: Work): HardSolution {
  const { request, samples, cost, excess } = solution;
  const limitsAlpha = request.type === 'excitation' || request.initialMagnetization || request.b1Range;
  if (limitsAlpha || excess > MET || (gapOf(solution) ?? 1) <= OPTIMAL_GAP) return solution;
  const { b } = forwardSlr(samples);
  const lighter = pulseFromBeta(complexFrom(b.re, b.im, INSIDE), ALPHA_POINTS_PER_CYCLE);
  if (!(costOf(lighter, true) < 0.98 * cost)) return solution;
  const refined = certified(refineHard(request, { samples: lighter, leastCost: solution.leastCost }, work), work);
  return refined.excess <= MET && refined.cost < cost ? refined : solution;
}

/**
 * |Mxy| folds over at 90°, and a band that strays across the fold stays there at a higher energy. So an excitation is
 * first held under the equator, and let go only if it leans on it. With a partner's phase it never is let go: beyond
 * lie pulses that meet the limits by spending several times the energy on whole extra turns.
 */
export function refineFromAfar(
  request: DesignRequest,
  samples: ComplexArray,
  work: Work,
  tolerance?: number,
): HardSolution {
  const start = { samples, leastCost: 0 };
  const mayFold =
    request.type === 'excitation' &&
    request.flipDeg > 60 &&
    request.flipDeg <= 90 &&
    !request.b1Range &&
    !request.initialMagnetization;
  if (!mayFold) return certified(refineHard(request, start, work, { tolerance }), work);
  const problem = hardProblem(request, samples, work);
  const held = refineProblem(withCeiling(problem, request, work.partner ? 0.7 : 0.5), request, start, work, {
    tolerance,
  });
  const cuts = held.cuts?.filter(({ limit }) => limit < problem.limits.length);
  const leans = cuts?.length !== held.cuts?.length && !work.partner;
  return certified(leans ? refineHard(request, { ...held, cuts }, work, { tolerance }) : { ...held, cuts }, work);
}
