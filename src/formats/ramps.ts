// The ramps that bring a gradient from rest and back, as slow as the scanner and the nerves need.
import { stimulationOf } from '../solver/model/gradient.ts';
import type { Outgoing, RampLimits } from './outgoing.ts';
import { padded } from './samples.ts';
import { rampTimeUs } from './trapezoid.ts';

/** Of the limit, so that another implementation of the model finds it kept too. */
const STIMULATION_HEADROOM = 0.99;
/** Of the fastest slew: slower ramps gain next to nothing. */
const SLOWEST = 0.1;
const HALVINGS = 6;

/**
 * What `build` makes at the fastest slew that keeps the stimulation within its limit. If even slow ramps do not,
 * the pulse's own gradient is the cause, and the ramps only avoid adding to it.
 */
export function withGentleRamps<Built>(
  limits: Pick<RampLimits, 'slewTPerMPerS' | 'stimulation'>,
  build: (slewTPerMPerS: number) => Built,
  shareOf: (built: Built) => number,
): Built {
  const limit = STIMULATION_HEADROOM * limits.stimulation;
  const fastest = build(limits.slewTPerMPerS);
  const fastestShare = shareOf(fastest);
  if (fastestShare <= limit) return fastest;
  let [low, high] = [SLOWEST * limits.slewTPerMPerS, limits.slewTPerMPerS];
  let best = build(low);
  const target = Math.max(limit, 1.001 * shareOf(best));
  if (fastestShare <= target) return fastest;
  for (let round = 0; round < HALVINGS; round++) {
    const middle = (low + high) / 2;
    const built = build(middle);
    if (shareOf(built) <= target) [low, best] = [middle, built];
    else high = middle;
  }
  return best;
}

/** The share of the nerve threshold that held samples reach, which start and end at rest. */
export function stimulationOfSamples(gradientMtPerM: number[], dwellUs: number, { nerveModel }: RampLimits): number {
  return stimulationOf(gradientMtPerM, dwellUs, { nerveModel }).peak;
}

/** Held samples from 0 to one step short of `top`. None if the gradient is at rest already. */
export function riseTo(top: number, dwellUs: number, slewTPerMPerS: number): number[] {
  const count = top === 0 ? 0 : Math.round(rampTimeUs(top, { slewTPerMPerS, rasterUs: dwellUs }) / dwellUs);
  return Array.from({ length: count }, (_, j) => (top * j) / count + 0);
}

/** The ramps before and after a gradient's samples. */
export function rampsAround(
  gradientMtPerM: number[],
  dwellUs: number,
  slewTPerMPerS: number,
): { rise: number[]; fall: number[] } {
  const [rise, fall] = [0, -1].map((end) => riseTo(gradientMtPerM.at(end) ?? 0, dwellUs, slewTPerMPerS));
  return { rise, fall: fall.reverse() };
}

/** The pulse with its varying gradient's ramps among the samples, and no RF during them. */
export function withRamps(pulse: Outgoing): Outgoing {
  const { gradientMtPerM, dwellUs, rampLimits } = pulse;
  if (!gradientMtPerM) return pulse;
  const build = (slewTPerMPerS: number): Outgoing => {
    const { rise, fall } = rampsAround(gradientMtPerM, dwellUs, slewTPerMPerS);
    return padded(pulse, rise, fall);
  };
  const shareOf = (built: Outgoing): number => stimulationOfSamples(built.gradientMtPerM ?? [], dwellUs, rampLimits);
  return withGentleRamps(rampLimits, build, shareOf);
}
