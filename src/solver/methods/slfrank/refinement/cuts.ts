// The limits hold at every frequency, but a step's model sees them only at cuts: the lobes that are near a limit.
import { isDisc } from '../../../model/limits/limit-error.ts';
import type { Row } from '../../../numerics/active-set.ts';
import { errorAt, groupOf, type Iterate, type Lobe, type Place } from './iterate.ts';
import { PEAK, type Cut, type Problem } from './problem.ts';

export interface CutRow extends Cut, Row {
  /** Whether the bound follows the error's modulus, rather than its part along `direction`. */
  followsModulus: boolean;
}

const TYPICAL_TOTAL = 0.3;
/** Cuts closer than this, in cycles, are the same cut. */
const SAME_PLACE = 1e-3;

function hasModulus({ limits }: Problem, { limit }: Place): boolean {
  return limit === PEAK || isDisc(limits[limit]);
}

function isWithin(first: Place, second: Place, cycles: number): boolean {
  return (
    first.limit === second.limit &&
    Math.abs(first.at - second.at) < cycles &&
    Math.abs((first.valley ?? 0) - (second.valley ?? 0)) < cycles
  );
}

export function excessOf(problem: Problem, iterate: Iterate, row: CutRow): number {
  const error = errorAt(problem, iterate, row);
  if (!hasModulus(problem, row)) return error[0];
  const along = error[0] * row.direction[0] + error[1] * row.direction[1];
  const modulus = Math.sqrt(error[0] * error[0] + error[1] * error[1]);
  return (row.followsModulus && along > 0.8 * modulus ? modulus : along) - 1;
}

/** A cut at a place, aimed at the error of `base` if that agrees with `seen`'s, since the Hessian then covers the turn. */
function aim(problem: Problem, base: Iterate, seen: Iterate, { limit, at, valley }: Place, multiplier = 0): CutRow {
  const row: CutRow = { limit, at, valley, direction: [1, 0], multiplier, normal: 0, bound: 0, followsModulus: true };
  if (!hasModulus(problem, row)) return row;
  const [x, y] = errorAt(problem, seen, row);
  const [baseX, baseY] = errorAt(problem, base, row);
  const modulus = Math.sqrt(x * x + y * y) || 1;
  const baseModulus = Math.sqrt(baseX * baseX + baseY * baseY);
  row.followsModulus = x * baseX + y * baseY > 0.98 * modulus * baseModulus;
  row.direction = row.followsModulus ? [baseX / baseModulus, baseY / baseModulus] : [x / modulus, y / modulus];
  return row;
}

/** A step's first cuts, and among them those that are guessed to be active. */
export function firstCuts(problem: Problem, base: Iterate, carried: Cut[]): Record<'guess' | 'cuts', CutRow[]> {
  // On several carriers a cut's gradient is most of the work, so a lobe waits until it is nearly at its limit.
  const isCostly = problem.basis.axes > 2;
  const lobes = isCostly ? base.lobes.filter(({ excess }) => excess > -0.1) : base.lobes;
  const samePlace = isCostly ? 20 * SAME_PLACE : SAME_PLACE;
  // Without multipliers the model would know nothing of the limits' curvature, so a cold start spreads a typical total.
  const seeds = lobes
    .filter((lobe) => lobe.limit !== PEAK)
    .map((lobe, _, all) => ({ ...lobe, multiplier: TYPICAL_TOTAL / all.length }));
  const guess = (carried.length > 0 ? carried : seeds).map((cut) => aim(problem, base, base, cut, cut.multiplier));
  const isNew = (place: Place): boolean => !guess.some((cut) => isWithin(cut, place, samePlace));
  const cuts = [...guess, ...lobes.filter(isNew).map((lobe) => aim(problem, base, base, lobe))];
  return { guess, cuts };
}

/** Cuts at the trial's lobes that exceed what the model allowed and that no cut covers. Bounds must be the trial's. */
export function freshCuts(
  problem: Problem,
  base: Iterate,
  trial: Iterate,
  cuts: CutRow[],
  allowed: number[],
  tolerance: number,
): CutRow[] {
  const isFresh = (lobe: Lobe): boolean => {
    const above = lobe.excess - allowed[groupOf(lobe)];
    const covers = (cut: CutRow): boolean =>
      isWithin(cut, lobe, 0.25) && lobe.excess + cut.bound < Math.max(0.05 * above, tolerance / 4);
    return above > 0 && !cuts.some(covers);
  };
  return trial.lobes.filter(isFresh).map((lobe) => aim(problem, base, trial, lobe));
}
