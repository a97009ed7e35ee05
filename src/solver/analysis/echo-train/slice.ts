// Which spins a train is simulated on, and how wide a profile over them is.
import type { BandFigures, Pulse } from '../../model/pulse.ts';
import { isSelective } from '../../model/request/shape.ts';
import { mainFrequencyHz } from '../../model/request/geometry.ts';
import type { SpinLine } from './rotations.ts';

/** Points on each side of the centre. */
const LEAST_POINTS = 64;
const MOST_POINTS = 320;
const POINTS_PER_CYCLE = 6;

/** The band that is shown: of those with about the largest flip, the one nearest to the isocentre. */
export function mainBandOf({ report: { bands } }: Pulse): BandFigures {
  const largest = Math.max(...bands.map(({ flipDeg }) => flipDeg));
  return bands
    .filter(({ flipDeg }) => flipDeg >= 0.8 * largest)
    .reduce((best, band) => (Math.abs(band.centreHz) < Math.abs(best.centreHz) - 1e-6 ? band : best));
}

/** The pulse that sets the slice, if either has a gradient. */
export function selectingPulse(excitation: Pulse, refocusing: Pulse): Pulse | undefined {
  return [excitation, refocusing].find(({ request }) => isSelective(request));
}

/** Without a slice, the cycles are taken across the excitation's nominal thickness. */
export function crusherCyclesPerMm(train: { excitation: Pulse; refocusing: Pulse; crusherCycles?: number }): number {
  const pulse = selectingPulse(train.excitation, train.refocusing) ?? train.excitation;
  return (train.crusherCycles ?? 0) / (mainBandOf(pulse).thicknessMm || pulse.request.sliceMm);
}

/** An odd number of even steps, with the slice's centre in the middle. Without a slice, one spin. */
export function spinsAcross(excitation: Pulse, refocusing: Pulse): SpinLine {
  const selecting = selectingPulse(excitation, refocusing);
  const hz = selecting === excitation ? mainFrequencyHz(excitation.request) : mainBandOf(excitation).centreHz;
  if (!selecting) return { mm: [0], hz };
  const { sliceMm, timeBandwidth, transitionFraction, bands } = selecting.request;
  const { centreMm = 0, thicknessMm = sliceMm } = mainBandOf(selecting);
  const wantedMm = Math.max(sliceMm, thicknessMm) * Math.max(1.25, 0.6 * (1 + transitionFraction));
  const reachMm = bands && bands.count > 1 ? Math.min(wantedMm, bands.separationMm / 2) : wantedMm;
  const cycles = (timeBandwidth * reachMm) / sliceMm;
  const side = Math.min(Math.max(Math.ceil(POINTS_PER_CYCLE * cycles), LEAST_POINTS), MOST_POINTS);
  return { mm: Array.from({ length: 2 * side + 1 }, (_, k) => centreMm + reachMm * (k / side - 1)), hz };
}

/** Full width at half the maximum, between the outermost crossings. Null if the profile has none. */
export function widthAtHalfMm(mm: number[], profile: number[]): number | null {
  const half = Math.max(...profile) / 2;
  const [first, last] = [profile.findIndex((value) => value > half), profile.findLastIndex((value) => value > half)];
  if (first <= 0 || last === profile.length - 1 || half < 1e-9) return null;
  const crossing = (inside: number, outside: number): number =>
    mm[inside] + ((mm[outside] - mm[inside]) * (profile[inside] - half)) / (profile[inside] - profile[outside]);
  return crossing(last, last + 1) - crossing(first, first - 1);
}
