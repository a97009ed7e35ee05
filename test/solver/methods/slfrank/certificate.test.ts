// A bound is worth something only if no pulse beats it, and a poor pulse cannot pass for the best.
import { expect, it } from 'vitest';
import { certified, refineHard } from '../../../../src/solver/methods/slfrank/hard-pulses/refine.ts';
import { gapOf } from '../../../../src/solver/methods/slfrank/hard-pulses/solution.ts';
import { solveHardPulses } from '../../../../src/solver/methods/slfrank/hard-pulses/solve.ts';
import { limitsOf } from '../../../../src/solver/model/limits/limits.ts';
import { FINE_SAMPLING, relaxationOf } from '../../../../src/solver/methods/slfrank/relaxation/sampling.ts';
import { solveRelaxation } from '../../../../src/solver/methods/slfrank/relaxation/solve.ts';
import { resolveRequest } from '../../../../src/solver/model/request/resolve.ts';

const requestOf = (input) =>
  resolveRequest({ timeBandwidth: 6, samples: 40, transitionFraction: 0.36, ...input }).request;
const solve = (input) => solveHardPulses(requestOf(input), { convergence: [] });
const CASES = [
  { type: 'excitation', phase: 'linear' },
  { type: 'excitation', phase: 'minimum', flipDeg: 40 },
  { type: 'saturation', phase: 'maximum' },
  { type: 'refocusing', phase: 'linear' },
];

it.each(CASES)('bounds $phase-phase $type where the semidefinite program does', (input) => {
  const { request, leastCost, cost } = solve(input);
  const { bound } = solveRelaxation(relaxationOf(limitsOf(request), request.samples, FINE_SAMPLING, 0));
  expect(leastCost).toBeLessThan(cost * (1 + 1e-4));
  expect(leastCost / -Math.log(bound)).toBeCloseTo(1, 2);
});

it.each(CASES)('does not certify a $phase-phase $type that only meets tighter limits', (input) => {
  const tight = solve({ ...input, transitionFraction: 0.36, passRipple: 0.008 });
  const best = solve(input);
  expect(tight.excess).toBeLessThan(4e-4);
  const claimed = certified({ ...tight, request: best.request, leastCost: 0 }, { convergence: [] });
  expect(claimed.leastCost).toBeLessThan(best.cost * (1 + 1e-4));
  expect(gapOf(claimed) ?? 1).toBeGreaterThan(1e-3);
});

it('finds the same optimum from another start', () => {
  const best = solve(CASES[0]);
  const start = solve({ ...CASES[0], flipDeg: 60, timeBandwidth: 5, transitionFraction: 0.6 });
  const { cost } = refineHard(best.request, { samples: start.samples, leastCost: 0 }, { convergence: [] });
  expect(cost / best.cost).toBeCloseTo(1, 3);
});
