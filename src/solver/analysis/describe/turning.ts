// How the flip of one spin grows with B1: in proportion, through any number of turns, or not at all.
import type { Playable } from '../../model/simulator/playable.ts';
import { flipOf, simulateProfile } from '../../model/simulator/response.ts';
import { toRadians } from '../../model/units.ts';
import { peakOf } from '../../numerics/complex.ts';
import { walk } from './lobes.ts';
import { activeSpan } from './raw-waveform.ts';
import { faintScaleOf, highest } from './survey.ts';

/** Mz = −0.95 */
const INVERTED = Math.acos(-0.95);
/** A smaller flip holds within this many radians, and within this share of itself. */
const TOLERANCE = { radians: toRadians(5), share: 0.08 };
const LEAST_FLIP = toRadians(5);
/** B1 is tried in these steps, from half a radian of total area to 120 or four times the pulse's own. */
const SCAN = { step: 1.03, fromRadians: 0.5, toRadians: 120, beyondOwn: 4 };
/** The ratios of B1 over which a flip must hold. A plain 180° pulse reaches 1.22. */
export const SPAN = { steady: 1.5, adiabatic: 2 };

/** The B1 scales between which a flip holds. */
export interface Plateau {
  flip: number;
  tolerance: number;
  from: number;
  to: number;
}

export const flipAt = (pulse: Playable, hz: number, b1Scale = 1): number =>
  flipOf(simulateProfile(pulse, [hz], b1Scale)[0]);

export const toleranceOf = (flip: number): number => Math.min(TOLERANCE.radians, TOLERANCE.share * flip);

/** ∫|B1|, in radians: no spin turns further. */
export function totalAreaOf({ radians: { re, im } }: Playable): number {
  return re.reduce((sum, value, j) => sum + Math.hypot(value, im[j]), 0);
}

/** The flip that the pulse would give if flip were proportional to B1. */
export function smallTipFlip(pulse: Playable, hz: number): number {
  const faint = faintScaleOf(pulse);
  return flipAt(pulse, hz, faint) / faint;
}

/** Where a spin turns about one axis, the whole angle, which may be many turns. Otherwise nothing. */
export function wholeRotation(pulse: Playable, hz: number): number | undefined {
  const area = smallTipFlip(pulse, hz);
  const follows = (scale: number): boolean =>
    Math.abs(flipAt(pulse, hz, scale) - Math.acos(Math.cos(scale * area))) < toRadians(12);
  if (![0.23, 0.41, 0.67, 0.86, 1].every(follows)) return undefined;
  const turns = 2 * Math.PI * Math.round(area / (2 * Math.PI));
  const rotation = turns + Math.sign(area - turns) * flipAt(pulse, hz);
  // Close to a half turn, a spin whose axis wobbles may as well have stopped short as gone past.
  const isInDoubt = Math.abs(rotation - Math.PI) < toRadians(15) && Math.abs(rotation - area) > toRadians(1);
  return isInDoubt ? undefined : rotation;
}

/** A half passage or a BIR pulse starts or ends at full B1, and works at its carrier, not in the middle of its sweep. */
export function hasStrongEnd({ radians }: Playable): boolean {
  const [start, end] = activeSpan(radians);
  const length = Math.ceil(0.03 * (end - start));
  const peakFrom = (from: number): number =>
    peakOf({ re: radians.re.subarray(from, from + length), im: radians.im.subarray(from, from + length) });
  return Math.max(peakFrom(start), peakFrom(end - length)) > 0.3 * peakOf(radians);
}

/** The range of B1 over which a spin's flip holds: the one that the pulse is in, or else the widest adiabatic one. */
export function plateauAt(pulse: Playable, hz: number): Plateau | undefined {
  const area = totalAreaOf(pulse);
  const stepsTo = (radians: number): number => Math.round(Math.log(radians / area) / Math.log(SCAN.step));
  const [lowest, top] = [SCAN.fromRadians, Math.max(SCAN.toRadians, SCAN.beyondOwn * area)].map(stepsTo);
  const scales = Array.from({ length: top - lowest + 1 }, (_, k) => SCAN.step ** (lowest + k));
  const flips = scales.map((scale) => flipAt(pulse, hz, scale));

  const runs = flips.flatMap((own, at) => {
    const [flip, tolerance] = own >= INVERTED ? [Math.PI, Math.PI - INVERTED] : [own, toleranceOf(own)];
    const holds = (k: number): boolean => Math.abs(flips[k] - flip) <= tolerance;
    const [first, last] = ([-1, 1] as const).map((side) => walk(at, side, flips.length, holds));
    return flip >= LEAST_FLIP ? { flip, tolerance, first, last, span: scales[last] / scales[first] } : [];
  });
  const around = runs.filter(({ first, last, span }) => first <= -lowest && -lowest <= last && span >= SPAN.steady);
  const choices = around.length > 0 ? around : runs.filter(({ span }) => span >= SPAN.adiabatic);
  const widest = highest(choices.map(({ span }) => span));
  const run = choices.find(({ span }) => span === widest);
  if (!run) return undefined;

  // The widest run leans towards where the flip drifts, so its median is the better value.
  const median = flips.slice(run.first, run.last + 1).sort((p, q) => p - q)[(run.last - run.first) >> 1];
  const [flip, tolerance] = run.flip === Math.PI ? [run.flip, run.tolerance] : [median, toleranceOf(median)];
  const holds = (value: number): boolean => Math.abs(value - flip) <= tolerance;
  const middle = flips.indexOf(median, run.first);
  const [from, to] = ([-1, 1] as const).map((side) => {
    const index = walk(middle, side, flips.length, (k) => holds(flips[k]));
    let [inside, outside] = [scales[index], scales[index + side] ?? scales[index]];
    for (let round = 0; round < 6; round++) {
      const between = (inside + outside) / 2;
      if (holds(flipAt(pulse, hz, between))) inside = between;
      else outside = between;
    }
    return inside;
  });
  return to / from >= SPAN.steady ? { flip, tolerance, from, to } : undefined;
}
