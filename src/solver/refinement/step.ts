// One step of sequential quadratic programming. The quadratic model is solved, the trial pulse is simulated, and the
// model is corrected by what the simulation shows (bounds moved, new lobes cut off) until the two agree.
import { allocateMatrix, cholesky, dot, solveTransposed, solveUpper, type Matrix } from '../kernels/dense.ts';
import { allocate, allocateCopy, withScratch } from '../kernels/memory.ts';
import { isDisc } from '../profile/limit-error.ts';
import type { ActiveSet, Row } from './active-set.ts';
import { symmetrise } from './basis.ts';
import { addCostCurvature, addCostGradient, differentiate } from './derivatives.ts';
import { errorAt, evaluate, groupOf, type Iterate, type Place } from './iterate.ts';
import { PEAK, type Cut, type Problem } from './problem.ts';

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
  passes: number;
  damping: number;
}

interface CutRow extends Cut, Row {
  /** Whether the bound follows the error's modulus, rather than its part along `direction`. */
  followsModulus: boolean;
}

const MAX_PASSES = 7;
const TYPICAL_TOTAL = 0.3;
/** The charge for excess t is price·(t + STIFFNESS·t²/2): the square keeps the model strictly convex. */
const STIFFNESS = 0.25;
/** Cuts closer than this, in cycles, are the same cut. */
const SAME_PLACE = 1e-3;

function hasModulus({ limits }: Problem, { limit }: Place): boolean {
  return limit === PEAK || isDisc(limits[limit]);
}

function excessOf(problem: Problem, iterate: Iterate, row: CutRow): number {
  const error = errorAt(problem, iterate, row);
  if (!hasModulus(problem, row)) return error[0];
  const along = error[0] * row.direction[0] + error[1] * row.direction[1];
  const modulus = Math.sqrt(error[0] * error[0] + error[1] * error[1]);
  return (row.followsModulus && along > 0.8 * modulus ? modulus : along) - 1;
}

/** A cut at a place, aimed at the error of `base` if that agrees with `seen`'s, since the Hessian then covers the turn. */
function aim(problem: Problem, base: Iterate, seen: Iterate, { limit, at }: Place, multiplier = 0): CutRow {
  const row: CutRow = { limit, at, direction: [1, 0], multiplier, normal: 0, bound: 0, followsModulus: true };
  if (!hasModulus(problem, row)) return row;
  const [x, y] = errorAt(problem, seen, row);
  const [baseX, baseY] = errorAt(problem, base, row);
  const modulus = Math.sqrt(x * x + y * y) || 1;
  const baseModulus = Math.sqrt(baseX * baseX + baseY * baseY);
  row.followsModulus = x * baseX + y * baseY > 0.98 * modulus * baseModulus;
  row.direction = row.followsModulus ? [baseX / baseModulus, baseY / baseModulus] : [x / modulus, y / modulus];
  return row;
}

/** Factors the model's Hessian, damping it further until it is positive definite. */
function factorModel(
  problem: Problem,
  base: Iterate,
  curvature: Matrix,
  settings: Settings,
): { factor: Matrix; damping: number } {
  const factor = allocateMatrix(curvature.rows, curvature.columns);
  for (let damping = settings.damping; damping < 1e15; damping = Math.max(4 * damping, 1e-3)) {
    factor.data.set(curvature.data);
    addCostCurvature(problem, base, (1 + damping) / settings.costScale, factor);
    if (cholesky(factor)) return { factor, damping };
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

  // Without multipliers the model would know nothing of the limits' curvature, so a cold start spreads a typical total.
  const seeds = base.lobes
    .filter((lobe) => lobe.limit !== PEAK)
    .map((lobe, _, all) => ({ ...lobe, multiplier: TYPICAL_TOTAL / all.length }));
  const guess = (carried.length > 0 ? carried : seeds).map((cut) => aim(problem, base, base, cut, cut.multiplier));
  const isNew = (place: Place): boolean =>
    !guess.some((cut) => cut.limit === place.limit && Math.abs(cut.at - place.at) < SAME_PLACE);
  const cuts = [...guess, ...base.lobes.filter(isNew).map((lobe) => aim(problem, base, base, lobe))];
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
    passes: 0,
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
    if (process.env.DBG === '2')
      console.log(
        '    pass',
        pass,
        'pred',
        predicted.toExponential(2),
        'ach',
        achieved.toExponential(2),
        'over',
        overshoot.toExponential(2),
        'allowed',
        allowed[0].toExponential(2),
        cuts.length,
        program.active.length,
      );
    if (achieved > best.achieved) {
      const active = cuts.filter((cut) => cut.multiplier > 0 && program.active.includes(cut));
      const kept = active.map(({ limit, at, direction, multiplier }) => ({ limit, at, direction, multiplier }));
      best = {
        x,
        cost: trial.cost,
        excess: trial.excess,
        cuts: kept,
        predicted,
        achieved,
        overshoot,
        passes: pass,
        damping,
      };
    }
    const agrees =
      overshoot < excessTolerance || (charge(trial.excess) - charge(allowed) < 0.2 * achieved && predicted > 1e-4);
    if (agrees || (pass > 2 && overshoot > lastOvershoot) || !Number.isFinite(achieved)) break;
    lastOvershoot = overshoot;

    for (const cut of cuts) cut.bound = -excessOf(problem, trial, cut);
    const fresh = trial.lobes
      .filter((lobe) => {
        const above = lobe.excess - allowed[groupOf(lobe)];
        const covers = (cut: CutRow): boolean =>
          cut.limit === lobe.limit &&
          Math.abs(cut.at - lobe.at) < 0.25 &&
          lobe.excess + cut.bound < Math.max(0.05 * above, excessTolerance / 4);
        return above > 0 && !cuts.some(covers);
      })
      .map((lobe) => aim(problem, base, trial, lobe));
    install(fresh, differentiate(problem, base, fresh, width));
    for (const cut of fresh) cut.bound = -excessOf(problem, trial, cut);
    cuts.push(...fresh);
    for (const cut of cuts)
      cut.bound += program.valueOf(cut) + solution[size + groupOf(cut)] / excessScales[groupOf(cut)];
  }
  return best;
}
