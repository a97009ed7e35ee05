// Turns the bands that were found into the fields of a request.
import type { Description } from '../../model/description.ts';
import { MAX_PROFILE_BANDS, MAX_TRANSITION } from '../../model/request/schema.ts';
import type { DesignRequest, ProfileBand, PulseType } from '../../model/request/schema.ts';
import { summariseTable } from '../../model/request/table.ts';
import { significant } from '../../model/units.ts';
import type { Interval } from '../plots/plot-data.ts';
import { statedFlipDeg, type FoundBand } from './bands.ts';
import { middleOf, widthOf } from './lobes.ts';
import { highest, mean } from './survey.ts';

export type Layout = Pick<DesignRequest, 'timeBandwidth' | 'transitionFraction' | 'flipDeg' | 'offsetHz' | 'profile'> &
  Pick<Description, 'edges'> & {
    /** Of equal, evenly spaced slices; 0 for a single one. */
    spacingHz: number;
  };

function isNearlyEqual(values: number[], tolerance: number): boolean {
  return highest(values) + highest(values.map((value) => -value)) <= tolerance;
}

/** Equal slices, evenly spaced and as thick as they are at half height; or undefined if the bands are not that. */
export function asSlices(type: PulseType, bands: FoundBand[], durationMs: number): Layout | undefined {
  const centres = bands.map((band) => middleOf(band.halfHeightHz));
  const widths = bands.map((band) => widthOf(band.halfHeightHz));
  const flips = bands.map((band) => band.flip);
  const [offsetHz, widthHz] = [mean(centres), mean(widths)];
  const spacingHz = bands.length > 1 ? (centres[centres.length - 1] - centres[0]) / (bands.length - 1) : 0;
  const ideal = centres.map((_, k) => offsetHz + (k - (bands.length - 1) / 2) * spacingHz);
  const isRegular =
    isNearlyEqual(widths, 0.1 * widthHz) &&
    isNearlyEqual(flips, 0.1 * mean(flips)) &&
    centres.every((centre, k) => Math.abs(centre - ideal[k]) < 0.05 * widthHz);
  const timeBandwidth = significant((widthHz * durationMs) / 1000, 6);
  if (!isRegular || !(timeBandwidth >= 0.1 && timeBandwidth <= 200) || Math.abs(offsetHz) > 1e6) return undefined;

  const innerHz = Math.min(...bands.flatMap(({ passHz }, k) => [ideal[k] - passHz[0], passHz[1] - ideal[k]]));
  const outerHz = Math.max(...bands.flatMap(({ skirtHz }, k) => [ideal[k] - skirtHz[0], skirtHz[1] - ideal[k]]));
  const [pass, stop] = [Math.max(0, innerHz), Math.min(outerHz, spacingHz / 2 || Infinity)].map((hz) =>
    significant((2 * hz) / widthHz, 5),
  );
  return {
    timeBandwidth,
    // A request's transition is symmetric about half height, so it takes the longer side.
    transitionFraction: Math.min(significant(Math.max(0.005, 1 - pass, stop - 1), 4, 'up'), MAX_TRANSITION),
    flipDeg: statedFlipDeg(type, mean(flips)),
    offsetHz: Math.round(10 * offsetHz) / 10 + 0,
    spacingHz,
    edges: { pass, stop },
  };
}

export function rowOf([from, to]: Interval, rest: Omit<ProfileBand, 'fromHz' | 'toHz'>): ProfileBand {
  const stated = (hz: number): number => Math.min(Math.max(significant(hz, 6), -1e6), 1e6);
  return { fromHz: stated(from), toHz: stated(to), ...rest };
}

/** A row for each band and, given `stopRangeHz`, for each stretch of stop band within that. */
export function asTable(type: PulseType, bands: FoundBand[], durationMs: number, stopRangeHz?: Interval): Layout {
  // The hair's breadth keeps rows apart even where a weak band has no skirt of its own.
  const gapHz = 10 / durationMs;
  const passRows = bands.map(({ passHz, flip, ripple }) =>
    rowOf(passHz, { flipDeg: statedFlipDeg(type, flip), ripple: significant(ripple, 3, 'up') }),
  );
  const skirts = bands.flatMap(({ skirtHz: [from, to] }) => [from - gapHz, to + gapHz]);
  const ends = stopRangeHz ? [stopRangeHz[0], ...skirts, stopRangeHz[1]] : [];
  const stopRows = ends.flatMap((from, k) =>
    k % 2 === 0 && from < ends[k + 1] ? rowOf([from, ends[k + 1]], { flipDeg: 0 }) : [],
  );
  const sorted = [...passRows, ...stopRows]
    .slice(0, MAX_PROFILE_BANDS)
    .sort((p, q) => (p.fromHz ?? 0) - (q.fromHz ?? 0));
  // The ripples of a ragged profile can reach from one band into the next.
  let reachedHz = -Infinity;
  const profile = sorted.filter(
    ({ fromHz = 0, toHz = 0 }) => fromHz > reachedHz && Number.isFinite((reachedHz = toHz)),
  );
  const { timeBandwidth, transitionFraction, flipDeg } = summariseTable(profile, { durationMs, nucleus: '1H' });
  return { timeBandwidth, transitionFraction, flipDeg, offsetHz: 0, profile, spacingHz: 0 };
}
