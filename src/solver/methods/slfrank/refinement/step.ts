// One step of sequential quadratic programming. The quadratic model is solved, the trial pulse is simulated, and the
// model is corrected by what the simulation shows (bounds moved, new lobes cut off) until the two agree.
import {
  addScaled,
  allocateMatrix,
  cholesky,
  dot,
  solveTransposed,
  solveUpper,
  type Matrix,
} from '../../../numerics/kernels/dense.ts';
import { allocate, allocateCopy } from '../../../numerics/kernels/memory.ts';
import type { ActiveSet, Row } from '../../../numerics/active-set.ts';
import { symmetrise } from './basis.ts';
import { addCostGradient, costCurvatureOf, differentiate } from './derivatives.ts';
import { excessOf, firstCuts, freshCuts, type CutRow } from './cuts.ts';
import { evaluate, groupOf, type Iterate } from './iterate.ts';
import type { Cut, Problem } from './problem.ts';

export interface Settings {
  /** The cost that counts as 1. */
  costScale: number;
  /** What an excess of one radius is charged, for the profile and for the peak. */
  prices: [number, number];
  /** Times the cost's own curvature, added to the model's to shorten the step. */
  damping: number;
  /** An excess this small counts as none. */
  excessTolerance: number;
  /** That of the last step. */
  overshoot: number;
}

export interface Step extends Pick<Iterate, 'x' | 'cost' | 'excess'> {
  cuts: Cut[];
  /** The fall in merit that the model promised, and the one that the simulation found. */
  predicted: number;
  achieved: number;
  /** How far the trial's excess is above the model's. */
  overshoot: number;
  damping: number;
}

const MAX_PASSES = 7;
const CONVEXIFYING_DAMPING = 1000;

/** The charge for excess t is price·(t + STIFFNESS·t²/2): the square keeps the model strictly convex. */
const STIFFNESS = 0.25;
/** Factors the model's Hessian, damping it further until it is positive definite. */
function factorModel(
  problem: Problem,
  base: Iterate,
  curvature: Matrix,
  settings: Settings,
): { factor: Matrix; damping: number } {
  const factor = allocateMatrix(curvature.rows, curvature.columns);
  const ofCost = costCurvatureOf(problem, base);
  for (let damping = settings.damping; damping < 1e15; damping = Math.max(4 * damping, 1e-3)) {
    factor.data.set(curvature.data);
    addScaled(factor.data, ofCost.data, (1 + damping) / settings.costScale);
    if (!cholesky(factor)) continue;
    // Far from the limits, that much damping would stop the search. The model then keeps its shape, at a gentler scale.
    const most = Math.max(settings.damping, CONVEXIFYING_DAMPING);
    if (damping > most) addScaled(factor.data, factor.data, Math.sqrt(most / damping) - 1);
    return { factor, damping: Math.min(damping, most) };
  }
  throw new Error('The refinement model has no positive definite form.');
}

export function takeStep(
  problem: Problem,
  base: Iterate,
  carried: Cut[],
  settings: Settings,
  program: ActiveSet<CutRow | Row>,
): Step {
  const size = problem.basis.unknowns;
  const width = size + 2;
  const { costScale, prices, excessTolerance } = settings;
  // The model's variables are R·dx and each group's excess times this, which makes its Hessian the identity.
  const excessScales = prices.map((price) => Math.sqrt(STIFFNESS * price));

  const { guess, cuts } = firstCuts(problem, base, carried);
  const curvature = allocateMatrix(size, size);
  const gradients = differentiate(problem, base, cuts, width, curvature);
  const { factor, damping } = factorModel(problem, base, curvature, settings);
  const install = (rows: CutRow[], normals: Float64Array): void => {
    solveTransposed(factor, normals, rows.length, width);
    rows.forEach((row, k) => {
      normals[k * width + size + groupOf(row)] = -1 / excessScales[groupOf(row)];
      row.normal = normals.byteOffset + 8 * k * width;
    });
  };
  install(cuts, gradients);
  for (const cut of cuts) cut.bound = -excessOf(problem, base, cut);

  const floors = [0, 1].map((group): Row => {
    const normal = allocate(width).fill(-1 / excessScales[group], size + group, size + group + 1);
    return { normal: normal.byteOffset, bound: 0, multiplier: 0 };
  });
  const { slope, solution } = program;
  addCostGradient(problem, base, 1 / costScale, slope.fill(0));
  solveTransposed(factor, slope);
  slope.set([prices[0] / excessScales[0], prices[1] / excessScales[1]], size);
  program.restart([...floors.filter((_, group) => base.excess[group] < 0.01), ...guess]);

  let best: Step = {
    ...base,
    cuts: carried,
    predicted: Infinity,
    achieved: -Infinity,
    overshoot: Infinity,
    damping,
  };
  let weights: number[] = [];
  let predicted = 0;
  let lastOvershoot = Infinity;
  // The model need be solved only a little better than it predicts.
  const accuracy = (): number => Math.max(excessTolerance / 5, 0.05 * Math.min(lastOvershoot, settings.overshoot, 1));
  const charge = (excess: number[]): number =>
    excess.reduce(
      (sum, t, group) => sum + weights[group] * Math.max(t * (1 + (STIFFNESS * t) / 2), excessTolerance),
      0,
    );

  for (let pass = 1; pass <= MAX_PASSES && program.solve([...floors, ...cuts], accuracy()); pass++) {
    const allowed = excessScales.map((scale, group) => Math.max(0, solution[size + group] / scale));
    const move = allocateCopy(solution.subarray(0, size));
    if (pass === 1) {
      // Excess is charged no more than it takes to keep the merit exact, or curved limits would stall the search.
      weights = floors.map((floor, group) => Math.min(prices[group], 2 * (prices[group] - floor.multiplier) + 0.01));
      predicted = charge(base.excess) - charge(allowed) - dot(move, slope) - dot(move, move) / 2;
    }
    solveUpper(factor, move);
    const x = base.x.map((value, k) => value + move[k]);
    if (problem.symmetric) symmetrise(problem.basis, x);

    const trial = evaluate(problem, x);
    const achieved = (base.cost - trial.cost) / costScale + charge(base.excess) - charge(trial.excess);
    const overshoot = Math.max(trial.excess[0] - allowed[0], trial.excess[1] - allowed[1]);
    if (achieved > best.achieved) {
      const active = cuts.filter((cut) => cut.multiplier > 0 && program.active.includes(cut));
      const kept = active.map(({ limit, at, valley, direction, multiplier }) => ({
        limit,
        at,
        valley,
        direction,
        multiplier,
      }));
      best = {
        x,
        cost: trial.cost,
        excess: trial.excess,
        cuts: kept,
        predicted,
        achieved,
        overshoot,
        damping,
      };
    }
    const agrees =
      overshoot < excessTolerance || (charge(trial.excess) - charge(allowed) < 0.2 * achieved && predicted > 1e-4);
    if (agrees || (pass > 2 && overshoot > lastOvershoot) || !Number.isFinite(achieved)) break;
    lastOvershoot = overshoot;

    for (const cut of cuts) cut.bound = -excessOf(problem, trial, cut);
    const fresh = freshCuts(problem, base, trial, cuts, allowed, excessTolerance);
    install(fresh, differentiate(problem, base, fresh, width));
    for (const cut of fresh) cut.bound = -excessOf(problem, trial, cut);
    cuts.push(...fresh);
    for (const cut of cuts)
      cut.bound += program.valueOf(cut) + solution[size + groupOf(cut)] / excessScales[groupOf(cut)];
  }
  return best;
}
