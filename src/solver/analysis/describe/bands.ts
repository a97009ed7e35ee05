// Reads bands, their ripples and their edges off a simulated profile.
import { heightOf } from '../../model/limits/thickness.ts';
import { MAX_BANDS, type PulseType } from '../../model/request/schema.ts';
import { flipOf, powerOf } from '../../model/simulator/response.ts';
import { toDegrees } from '../../model/units.ts';
import type { Interval } from '../plots/plot-data.ts';
import { halfHeightEdges, lobesOf, walk, type Crest, type Lobe } from './lobes.ts';
import { crossing, highest, type Survey } from './survey.ts';

/** Ripples are taken to be at least this. A bell-shaped profile has none of its own, and gets the usual 1 %. */
export const LEAST_RIPPLE = { flatTop: 0.001, bell: 0.01 };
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

export interface FoundBands {
  bands: FoundBand[];
  stopRipple: number;
  /** How many there are. Only the `MAX_BANDS` nearest to the centre are listed. */
  count: number;
  /** Whether quiet stretches lie between them. */
  standAlone: boolean;
}

/** Ripples are fractions of this: |Mxy| for an excitation, |β|² for refocusing, and otherwise 1 − Mz. */
function levelOf(type: PulseType, flip: number): number {
  if (type === 'excitation') return Math.sin(flip);
  return (1 - Math.cos(flip)) / (type === 'refocusing' ? 2 : 1);
}

/** The flip that a request states. An excitation just past the equator is a 90° pulse, whose height is |Mxy|. */
export function statedFlipDeg(type: PulseType, flip: number): number {
  const flipDeg = Math.max(1, Math.round(10 * toDegrees(flip)) / 10);
  return type === 'excitation' && flipDeg > 90 && flipDeg < 110 ? 90 : flipDeg;
}

/** From the first crest of a band's top to the last. */
function plateauOf(flips: number[], { first, last }: Lobe): Lobe {
  const inside = flips.slice(first, last + 1);
  const high = 0.8 * highest(inside);
  const isCrest = (flip: number, k: number): boolean =>
    flip >= high && flip >= (inside[k - 1] ?? 0) && flip >= (inside[k + 1] ?? 0);
  return { first: first + inside.findIndex(isCrest), last: first + inside.findLastIndex(isCrest) };
}

function nearestToCentre(lobes: Crest[], frequencyHz: number[]): Crest[] {
  const distanceOf = ({ first, last }: Lobe): number => Math.abs(frequencyHz[first] + frequencyHz[last]);
  const nearest = lobes.toSorted((p, q) => distanceOf(p) - distanceOf(q)).slice(0, MAX_BANDS);
  return lobes.filter((lobe) => nearest.includes(lobe));
}

/** Widths are at half the height of `nominalFlipDeg`, where that is known, and otherwise of each band's own flip. */
export function findBands(type: PulseType, profile: Survey, nominalFlipDeg?: number): FoundBands {
  const { frequencyHz, rotations } = profile;
  const count = frequencyHz.length;
  const flips = rotations.map(flipOf);
  // Capped at the equator, so that an excitation past 90° is one band and not two.
  const levels = flips.map((flip) => levelOf(type, type === 'excitation' ? Math.min(flip, Math.PI / 2) : flip));
  const all = lobesOf(levels);
  const lobes = nearestToCentre(all, frequencyHz);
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
    const fromPower = heightOf(type, nominalFlipDeg ?? statedFlipDeg(type, flip));
    const heights = rotations.map((rotation) => fromPower(powerOf(rotation)));
    const halfHeightHz =
      Math.min(heights[plateau.first], heights[plateau.last]) > 0.5
        ? reach(plateau, heights, 0.5, (height) => height >= 0.5)
        : halfHeightEdges(frequencyHz, levels, lobe);
    const [from, to] = reach(plateau, errors, ripple, (error) => error <= ripple);
    // A weak pulse can lie wholly within an absolute ripple, but its edges are still no wider than the band.
    const passHz: Interval = [Math.max(from, halfHeightHz[0]), Math.min(to, halfHeightHz[1])];
    return { flip, ripple, halfHeightHz, passHz, skirtHz: reach(lobe, leaks, stopRipple, (leak) => leak > stopRipple) };
  });
  return { bands, stopRipple, count: all.length, standAlone: all.every((lobe) => lobe.standsAlone) };
}
