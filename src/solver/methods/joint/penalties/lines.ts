// Limits that tie a line of positions together: a flat phase, and no lobe beside the slice.
import type { Descent } from '../../../model/limits/rule.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { toRadians } from '../../../model/units.ts';
import type { Region } from '../regions.ts';
import type { Rotations } from './rotations.ts';

/** Both work on members `first` to `first + count`. */
export interface LineLimit {
  /** Writes values that must stay within ±1. */
  measure: (rotations: Rotations, first: number, count: number, values: Float64Array) => void;
  /** Adds to the rotations' slopes. It follows `measure`, and may change `pushes`. */
  pull: (rotations: Rotations, first: number, count: number, pushes: Float64Array) => void;
  /** The change of half the flip that is as large as a value of 1. */
  unit: number;
}

/** A mean over few points depends on how its ends count: 1 for a plain mean, ½ for a fine one. This lies between. */
const END_WEIGHT = 0.75;
const TINY = 1e-18;

/** Of Mxy, which is β's phase less α's, or else of β. */
function flatPhase(tolerance: number, ofTransverse: boolean, size: number): LineLimit {
  const weightOf = (k: number, count: number): number =>
    (k === 0 || k === count - 1 ? END_WEIGHT : 1) / (count - 2 + 2 * END_WEIGHT);
  return {
    unit: tolerance * size,
    measure({ turns }, first, count, values) {
      let [lastRe, lastIm, phase, mean] = [1, 0, 0, 0];
      for (let k = 0, at = 4 * first; k < count; k++, at += 4) {
        const re = ofTransverse ? turns[at + 1] * turns[at + 3] + turns[at + 2] * turns[at] : turns[at + 1];
        const im = ofTransverse ? turns[at + 2] * turns[at + 3] - turns[at + 1] * turns[at] : turns[at + 2];
        if (k > 0) phase += Math.atan2(im * lastRe - re * lastIm, re * lastRe + im * lastIm);
        lastRe = re;
        lastIm = im;
        values[first + k] = phase;
        mean += weightOf(k, count) * phase;
      }
      for (let m = first; m < first + count; m++) values[m] = (values[m] - mean) / tolerance;
    },
    pull({ turns, slopes }, first, count, pushes) {
      let total = 0;
      for (let m = first; m < first + count; m++) total += pushes[m];
      for (let k = 0, at = 4 * first; k < count; k++, at += 4) {
        const push = (pushes[first + k] - weightOf(k, count) * total) / tolerance;
        const byBeta = push / (turns[at + 1] ** 2 + turns[at + 2] ** 2 + TINY);
        const byAlpha = ofTransverse ? push / (turns[at] ** 2 + turns[at + 3] ** 2 + TINY) : 0;
        slopes[at] -= byAlpha * turns[at + 3];
        slopes[at + 1] -= byBeta * turns[at + 2];
        slopes[at + 2] += byBeta * turns[at + 1];
        slopes[at + 3] += byAlpha * turns[at];
      }
    },
  };
}

/** The share of a power by which it is nudged, to find the slope of the height. */
const NUDGE = 1e-4;

function noLobe({ height, ceiling }: Descent, limit: number, flipDeg: number): LineLimit {
  const powerAt = (turns: Float64Array, m: number): number =>
    Math.min(turns[4 * m + 1] ** 2 + turns[4 * m + 2] ** 2 + TINY, 1);
  const heightAt = (power: number): number => Math.min(height(power), ceiling) / limit;
  return {
    unit: (limit * toRadians(flipDeg)) / 2,
    measure({ turns }, first, count, values) {
      for (let m = first, lowest = Infinity; m < first + count; m++) {
        const height = heightAt(powerAt(turns, m));
        lowest = Math.min(lowest, height);
        values[m] = height - lowest;
      }
    },
    pull({ turns, slopes }, first, count, pushes) {
      for (let m = first + 1, lowest = first; m < first + count; m++) {
        if (heightAt(powerAt(turns, m)) < heightAt(powerAt(turns, lowest))) lowest = m;
        const push = pushes[m];
        pushes[lowest] -= push;
      }
      for (let m = first; m < first + count; m++) {
        const power = powerAt(turns, m);
        const byPower =
          (pushes[m] * (heightAt((1 + NUDGE) * power) - heightAt((1 - NUDGE) * power))) / (2 * NUDGE * power);
        slopes[4 * m + 1] += 2 * byPower * turns[4 * m + 1];
        slopes[4 * m + 2] += 2 * byPower * turns[4 * m + 2];
      }
    },
  };
}

/** `use` is the share of each limit to aim at. */
export function lineLimitOf(request: DesignRequest, region: Region, use: number): LineLimit | undefined {
  const { phaseTolerance, descent, mm } = region;
  if (mm.from === mm.to) return undefined;
  if (descent) return noLobe(descent, use * descent.rise, request.flipDeg);
  const size = Math.sin(toRadians(request.flipDeg) / 2);
  return phaseTolerance ? flatPhase(use * phaseTolerance, request.type === 'excitation', size) : undefined;
}
