// Reads bands, their ripples and their edges off a simulated profile.
import type { PulseType } from '../../model/request/schema.ts';
import type { Interval } from '../plots/plot-data.ts';
import { flipOf } from '../../model/simulator/response.ts';
import { crossing, halfHeightEdges, highest, lobesOf, type Lobe, type Survey } from './survey.ts';

/** Sixteen bands with the stop bands between them would overflow a band table. */
const MOST_BANDS = 15;
/** Ripples are taken to be at least this. A bell-shaped profile has none of its own, and gets the usual 1 %. */
const LEAST_RIPPLE = { flatTop: 0.001, bell: 0.01 };
export const MOST_RIPPLE = 0.3;

export interface FoundBand {
  /** Radians, in the middle of the band. */
  flip: number;
  ripple: number;
  halfHeightHz: Interval;
  /** Where the profile stays within the band's ripple. */
  passHz: Interval;
  /** Outside this, it is within the stop ripple. */
  skirtHz: Interval;
}

/** Ripples are fractions of this: |Mxy| for an excitation, |β|² for refocusing, and otherwise 1 − Mz. */
function levelOf(type: PulseType, flip: number): number {
  if (type === 'excitation') return Math.sin(flip);
  return (1 - Math.cos(flip)) / (type === 'refocusing' ? 2 : 1);
}

/** The last index from `start`, towards one side, up to which `holds` is true. */
function walk(start: number, side: 1 | -1, count: number, holds: (index: number) => boolean): number {
  let index = start;
  while (index + side >= 0 && index + side < count && holds(index + side)) index += side;
  return index;
}

/** From the first crest of a band's top to the last. */
function plateauOf(flips: number[], { first, last }: Lobe): Lobe {
  const inside = flips.slice(first, last + 1);
  const high = 0.8 * highest(inside);
  const isCrest = (flip: number, k: number): boolean =>
    flip >= high && flip >= (inside[k - 1] ?? 0) && flip >= (inside[k + 1] ?? 0);
  return { first: first + inside.findIndex(isCrest), last: first + inside.findLastIndex(isCrest) };
}

export function findBands(type: PulseType, profile: Survey): { bands: FoundBand[]; stopRipple: number } {
  const { frequencyHz } = profile;
  const count = frequencyHz.length;
  const flips = profile.rotations.map(flipOf);
  // Capped at the equator, so that an excitation past 90° is one band and not two.
  const levels = flips.map((flip) => levelOf(type, type === 'excitation' ? Math.min(flip, Math.PI / 2) : flip));
  const lobes = lobesOf(levels).slice(0, MOST_BANDS);
  const plateaus = lobes.map((lobe) => plateauOf(flips, lobe));
  const leastRipple = plateaus.some(({ first, last }) => last > first + 1) ? LEAST_RIPPLE.flatTop : LEAST_RIPPLE.bell;
  const bounded = (ripple: number): number => Math.min(Math.max(ripple, leastRipple), MOST_RIPPLE);

  /** The stretch around `core` in which `values` stay on the same side of `level` as they are in it. */
  const reach = (core: Lobe, values: number[], level: number, holds: (value: number) => boolean): Interval => {
    const edge = (start: number, side: 1 | -1): number => {
      const inside = walk(start, side, count, (k) => holds(values[k]));
      return crossing(frequencyHz, values, inside, side, level);
    };
    return [edge(core.first, -1), edge(core.last, 1)];
  };

  const reference = type === 'excitation' ? highest(levels) : 1;
  const leaks = levels.map((level) => level / reference);
  const sideLobes = [...leaks];
  for (const { first, last } of lobes) {
    const from = walk(first, -1, count, (k) => leaks[k] <= leaks[k + 1]);
    sideLobes.fill(0, from, walk(last, 1, count, (k) => leaks[k] <= leaks[k - 1]) + 1);
  }
  const stopRipple = bounded(1.001 * highest(sideLobes));

  const bands = lobes.map((lobe, index): FoundBand => {
    const plateau = plateaus[index];
    const isBell = plateau.last <= plateau.first + 1;
    const flip = flips[isBell ? plateau.first : (lobe.first + lobe.last) >> 1];
    const level = levelOf(type, flip);
    const errors = flips.map((each) => Math.abs(levelOf(type, each) - level) / (type === 'excitation' ? level : 1));
    const ripple = bounded(highest(errors.slice(plateau.first, plateau.last + 1)));
    const halfHeightHz = halfHeightEdges(frequencyHz, levels, lobe);
    const [from, to] = reach(plateau, errors, ripple, (error) => error <= ripple);
    // A weak pulse can lie wholly within an absolute ripple, but its edges are still no wider than the band.
    const passHz: Interval = [Math.max(from, halfHeightHz[0]), Math.min(to, halfHeightHz[1])];
    return { flip, ripple, halfHeightHz, passHz, skirtHz: reach(lobe, leaks, stopRipple, (leak) => leak > stopRipple) };
  });
  return { bands, stopRipple };
}
