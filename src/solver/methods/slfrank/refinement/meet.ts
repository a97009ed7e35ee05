// Refinement to a verdict: the price of excess rises, and B1 scales are added, until the limits hold or clearly cannot.
import { peakOf } from '../../../numerics/complex.ts';
import { withScratch } from '../../../numerics/kernels/memory.ts';
import type { Limit } from '../../../model/limits/limits.ts';
import { expand } from './basis.ts';
import { evaluate } from './iterate.ts';
import type { Problem } from './problem.ts';
import { refine, type RefineOptions, type Refined, type Start } from './refine.ts';

export interface MeetOptions extends Omit<RefineOptions, 'price' | 'maxSteps'> {
  /** The B1 scales at which the limits must hold, rising. */
  b1Scales: number[];
  /** In radians a sample. 0 asks for the lowest peak. */
  peakLimit?: number;
}

/** An excess this small leaves a ripple well within its slack. */
export const MET = 4e-4;
export const FIRST_PRICE = 3;
/** Beyond this excess a higher price cannot help: the limits are out of reach. */
export const NEARLY_MET = 0.03;
/** 1 % of peak is worth up to this many percent of energy. */
const PEAK_PRICE = 8;
const FIRST_SCALES = 5;

const metBelow = ({ excessTolerance = 0 }: MeetOptions): number => Math.max(MET, 2 * excessTolerance);

/** Large problems take fewer steps, so that every request ends in bounded time. */
function stepBudget({ basis, peak }: Problem): number {
  return basis.unknowns > 600 ? 20 : basis.unknowns > 300 ? 35 : peak ? 100 : 60;
}

/** About how many costs a radius of excess would save. It is large where a limit lets the pulse do almost nothing. */
function leverageOf({ quantity, size, radius }: Limit): number {
  if (quantity === 'rise') return 0;
  if (quantity === 'power-above') return radius / size;
  if (quantity === 'alpha') return (2 * radius ** 2) / (1 - radius ** 2);
  return quantity !== 'power-below' && size > radius ? (2 * radius) / (size - radius) : 0;
}

function atRisingPrice(problem: Problem, start: Start, options: MeetOptions): Refined {
  const maxSteps = stepBudget(problem);
  const firstPrice = FIRST_PRICE * Math.max(problem.peak?.price ?? 1, ...problem.limits.map(leverageOf));
  let result = refine(problem, start, { ...options, price: firstPrice, maxSteps });
  for (let price = 10 * firstPrice; price <= 100 * firstPrice && result.excess[0] > metBelow(options); price *= 10) {
    if (result.converged && result.excess[0] > NEARLY_MET) break;
    // A search that ran out of steps was still trading cost, so short steps now serve the limits alone.
    const landing = result.converged ? {} : { leastDamping: price, tolerance: 1e-2 };
    result = refine(problem, result, { ...options, ...landing, price, maxSteps: Math.ceil(maxSteps / 3) });
  }
  return result;
}

/** The peak is pressed down a fifth at a time, so that its price stays in proportion however low the limit is. */
function underPeak(problem: Problem, start: Start, options: MeetOptions): Refined {
  if (options.peakLimit === undefined) return atRisingPrice(problem, start, options);
  for (let round = 0, from = start; ; round++) {
    const limit = Math.max(options.peakLimit, 0.8 * peakOf(expand(problem.basis, from.x)));
    const result = (from = atRisingPrice({ ...problem, peak: { limit, price: PEAK_PRICE } }, from, options));
    if (
      limit === options.peakLimit ||
      result.excess[1] > metBelow(options) ||
      result.excess[0] > metBelow(options) ||
      round === 5
    )
      return result;
  }
}

/** `problem.limits` are those at the nominal B1. */
export function meet(problem: Problem, start: Start, options: MeetOptions): Refined {
  const { b1Scales } = options;
  if (b1Scales.length === 1) return underPeak(problem, start, options);
  const nominal = problem.limits.filter(({ isNominal }) => isNominal);
  const scaled = problem.limits.filter(({ isNominal }) => !isNominal);
  const atScales = (scales: number[]): Limit[] =>
    scales.flatMap((b1Scale) => scaled.map((limit) => ({ ...limit, b1Scale })));

  const spacing = (b1Scales.length - 1) / (FIRST_SCALES - 1);
  const chosen = [...new Set(Array.from({ length: FIRST_SCALES }, (_, k) => b1Scales[Math.round(k * spacing)]))];
  const known = start.cuts?.filter((cut) => cut.limit < nominal.length + chosen.length * scaled.length);
  for (let round = 0, from: Start = { x: start.x, cuts: known }; ; round++) {
    const result = (from = underPeak({ ...problem, limits: [...nominal, ...atScales(chosen)] }, from, options));
    if (result.excess[0] > NEARLY_MET) return result;
    const excesses = b1Scales.map((scale) =>
      withScratch(() => evaluate({ ...problem, limits: atScales([scale]) }, result.x).excess[0]),
    );
    const leaks = b1Scales.filter(
      (_, k) =>
        excesses[k] > result.excess[0] + metBelow(options) / 2 &&
        !(excesses[k - 1] > excesses[k] || excesses[k + 1] > excesses[k]),
    );
    if (leaks.length === 0 || round === 7)
      return { ...result, excess: [Math.max(result.excess[0], ...excesses), result.excess[1]] };
    chosen.push(...leaks);
  }
}
