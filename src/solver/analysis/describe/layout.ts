// Turns the bands that were found into the fields of a request.
import type { DesignRequest, ProfileBand } from '../../model/request/schema.ts';
import { summariseTable } from '../../model/request/table.ts';
import type { Interval } from '../plots/plot-data.ts';
import { significant, toDegrees } from '../../model/units.ts';
import type { FoundBand } from './bands.ts';
import { highest } from './survey.ts';

export type Layout = Pick<
  DesignRequest,
  'timeBandwidth' | 'transitionFraction' | 'flipDeg' | 'offsetHz' | 'profile'
> & {
  /** Of equal, evenly spaced slices; 0 for a single one. */
  spacingHz: number;
};

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const width = ([from, to]: Interval): number => to - from;
const flipDegOf = (flip: number): number => Math.max(1, Math.round(10 * toDegrees(flip)) / 10);

const centreOf = ({ halfHeightHz: [from, to] }: FoundBand): number => (from + to) / 2;

function isNearlyEqual(values: number[], tolerance: number): boolean {
  return highest(values) + highest(values.map((value) => -value)) <= tolerance;
}

/** Equal slices, evenly spaced and with room for their skirts; or undefined if the bands are not that. */
export function asSlices(bands: FoundBand[], durationMs: number): Layout | undefined {
  const centres = bands.map(centreOf);
  const widths = bands.map((band) => width(band.halfHeightHz));
  const flips = bands.map((band) => band.flip);
  const offsetHz = mean(centres);
  const spacingHz = bands.length > 1 ? (centres[centres.length - 1] - centres[0]) / (bands.length - 1) : 0;
  const ideal = centres.map((_, k) => offsetHz + (k - (bands.length - 1) / 2) * spacingHz);
  const isRegular =
    bands.length <= 8 &&
    isNearlyEqual(widths, 0.1 * mean(widths)) &&
    isNearlyEqual(flips, 0.1 * mean(flips)) &&
    centres.every((centre, k) => Math.abs(centre - ideal[k]) < 0.05 * mean(widths));

  const inner = Math.max(
    0,
    Math.min(...bands.flatMap(({ passHz }, k) => [ideal[k] - passHz[0], passHz[1] - ideal[k]])),
  );
  const outer = Math.max(...bands.flatMap(({ skirtHz }, k) => [ideal[k] - skirtHz[0], skirtHz[1] - ideal[k]]));
  const timeBandwidth = significant(((inner + outer) * durationMs) / 1000, 4);
  const hasRoom = bands.length === 1 || spacingHz > 2 * outer;
  if (!isRegular || !hasRoom || timeBandwidth < 0.1 || timeBandwidth > 200) return undefined;
  return {
    timeBandwidth,
    transitionFraction: Math.max(0.005, significant((outer - inner) / (outer + inner), 4, 'up')),
    flipDeg: flipDegOf(mean(flips)),
    offsetHz: Math.round(10 * offsetHz) / 10 + 0,
    spacingHz,
  };
}

/** A row for each band, and for each stretch of stop band within `rangeHz`. */
export function asTable(bands: FoundBand[], rangeHz: Interval, durationMs: number): Layout {
  const row = (from: number, to: number, rest: Omit<ProfileBand, 'fromHz' | 'toHz'>): ProfileBand => ({
    fromHz: significant(from, 6),
    toHz: significant(to, 6),
    ...rest,
  });
  // The hair's breadth keeps rows apart even where a weak band has no skirt of its own.
  const gapHz = 10 / durationMs;
  const passRows = bands.map(({ passHz, flip, ripple }) =>
    row(...passHz, { flipDeg: flipDegOf(flip), ripple: significant(ripple, 3, 'up') }),
  );
  const ends = [rangeHz[0], ...bands.flatMap(({ skirtHz: [from, to] }) => [from - gapHz, to + gapHz]), rangeHz[1]];
  const stopRows = ends.flatMap((from, k) =>
    k % 2 === 0 && from < ends[k + 1] ? row(from, ends[k + 1], { flipDeg: 0 }) : [],
  );
  const profile = [...passRows, ...stopRows].sort((p, q) => (p.fromHz ?? 0) - (q.fromHz ?? 0));
  const { timeBandwidth, transitionFraction, flipDeg } = summariseTable(profile, { durationMs, nucleus: '1H' });
  return { timeBandwidth, transitionFraction, flipDeg, offsetHz: 0, profile, spacingHz: 0 };
}
