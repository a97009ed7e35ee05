// Tells a profile's bands from its side lobes.
import type { Interval } from '../plots/plot-data.ts';
import { crossing, highest } from './survey.ts';

/** A band lower than this share of the highest counts as leakage. */
const WEAKEST = 0.15;
/** A band ends below this share of its own height, so that a shallow dip does not split it in two. */
const QUIET = 0.25;

/** Indices into a profile: the first and last points of a band that are above half of its height. */
export interface Lobe {
  first: number;
  last: number;
}

export interface Crest extends Lobe {
  height: number;
  /** Whether it has a quiet stretch of its own width on either side, which no side lobe has. */
  standsAlone: boolean;
}

/** The last index from `start`, towards one side, up to which `holds` is true. */
export function walk(start: number, side: 1 | -1, count: number, holds: (index: number) => boolean): number {
  let index = start;
  while (index + side >= 0 && index + side < count && holds(index + side)) index += side;
  return index;
}

/** Whatever passes half of the highest level, and weaker bands that stand alone. From the lowest index up. */
export function lobesOf(levels: number[], weakest = WEAKEST): Crest[] {
  const [top, count] = [highest(levels), levels.length];
  const isPeak = (k: number): boolean => levels[k] >= Math.max(weakest * top, levels[k - 1] ?? 0, levels[k + 1] ?? 0);
  const peaks = Array.from(levels.keys()).filter(isPeak);
  const taken = new Uint8Array(count);
  const crests: Crest[] = [];
  for (const peak of peaks.sort((p, q) => levels[q] - levels[p])) {
    if (taken[peak]) continue;
    const isStrong = levels[peak] >= top / 2;
    const floor = QUIET * (isStrong ? top : levels[peak]);
    const [from, to] = ([-1, 1] as const).map((side) =>
      walk(peak, side, count, (k) => !taken[k] && levels[k] >= floor),
    );
    taken.fill(1, from, to + 1);
    const height = levels[peak];
    const first = walk(from - 1, 1, count, (k) => levels[k] < height / 2) + 1;
    const last = walk(to + 1, -1, count, (k) => levels[k] < height / 2) - 1;
    const width = last - first + 1;
    const beside = [...levels.slice(Math.max(0, from - width), from), ...levels.slice(to + 1, to + 1 + width)];
    const standsAlone = from > 0 && to < count - 1 && highest(beside) < floor;
    if (isStrong || standsAlone) crests.push({ first, last, height, standsAlone });
  }
  return crests.sort((p, q) => p.first - q.first);
}

/** A band's two points at half of its height. */
export function halfHeightEdges(axis: number[], levels: number[], { first, last, height }: Crest): Interval {
  return [crossing(axis, levels, first, -1, height / 2), crossing(axis, levels, last, 1, height / 2)];
}

export const middleOf = ([from, to]: Interval): number => (from + to) / 2;
export const widthOf = ([from, to]: Interval): number => to - from;
