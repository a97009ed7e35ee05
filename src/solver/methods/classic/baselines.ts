// Closed-form pulses to compare with, in radians a sample, centred on 0 Hz.
import { complexFrom, withPhase, type ComplexArray } from '../../numerics/complex.ts';
import { simulateRotations } from '../../numerics/kernels/rotation.ts';
import { powerWindow } from '../../model/limits/limits.ts';
import { peakLimitOf } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { toRadians } from '../../model/units.ts';
import { windowedSinc } from './filters.ts';

/** β·duration, at which the secant is cut off at 1 % of its peak. */
const SECANT_SPAN = 10.6;
const B1_SCALES = 9;
const AMPLITUDE_STEP = 1.04;
const MAX_AMPLITUDE_STEPS = 120;

/** A Hamming-windowed sinc whose area is the flip angle. */
export function designWindowedSinc(request: DesignRequest, points = request.samples): ComplexArray {
  return complexFrom(windowedSinc(points, request.timeBandwidth), undefined, toRadians(request.flipDeg));
}

/**
 * sech(βt)^(1 + iμ). At any amplitude its |β|² is proportional to 1/(cosh πμ + cosh(πΔ/β)) at an offset of Δ rad/s,
 * which halves where cosh(πΔ/β) = cosh πμ + 2. Below a TBW of 1.9 no sweep is left, and the secant is cut off sooner.
 */
function secantShape(points: number, timeBandwidth: number): ComplexArray {
  const span = Math.min(SECANT_SPAN, (Math.PI ** 2 * timeBandwidth) / Math.acosh(3));
  const mu = Math.acosh(Math.max(1, Math.cosh((Math.PI ** 2 * timeBandwidth) / span) - 2)) / Math.PI;
  const envelope = Array.from({ length: points }, (_, j) => 1 / Math.cosh((span * (j - (points - 1) / 2)) / points));
  return withPhase(complexFrom(envelope), (j) => mu * Math.log(envelope[j]));
}

/** The least amplitude whose `shortfall` is not positive or, if there is none up to `limit`, the closest. */
function leastAmplitude(shortfall: (amplitude: number) => number, start: number, limit: number): number {
  let closest = { amplitude: limit, shortfall: Infinity };
  for (let step = 0, low = 0; step < MAX_AMPLITUDE_STEPS && low < limit; step++) {
    let high = Math.min(start * AMPLITUDE_STEP ** step, limit);
    const missing = shortfall(high);
    if (missing <= 0) {
      for (let halving = 0; halving < 16; halving++) {
        const middle = (low + high) / 2;
        if (shortfall(middle) <= 0) high = middle;
        else low = middle;
      }
      return high;
    }
    if (missing < closest.shortfall) closest = { amplitude: high, shortfall: missing };
    low = high;
  }
  return closest.amplitude;
}

/**
 * A hyperbolic secant with a full width at half maximum of timeBandwidth ÷ duration. Its amplitude is the least that
 * reaches the flip at the centre, within the pass ripple, over `b1Range`; or `peakLimitUt` if that is lower.
 */
export function designHyperbolicSecant(request: DesignRequest, points = request.samples): ComplexArray {
  const { flipDeg, passRipple, b1Range: { min, max } = { min: 1, max: 1 } } = request;
  const shape = secantShape(points, request.timeBandwidth);
  const scales = Array.from({ length: min < max ? B1_SCALES : 1 }, (_, k) => min + ((max - min) * k) / (B1_SCALES - 1));
  const needed = powerWindow(request, { from: 0, to: 0, flipDeg, ripple: passRipple })[0];
  const shortfall = (amplitude: number): number => {
    const powers = scales.map((scale) => {
      const [, , re, im] = simulateRotations({ ...shape, hard: false, turn: 0 }, [0], scale * amplitude);
      return re * re + im * im;
    });
    return needed - Math.min(...powers);
  };
  const area = shape.re.reduce((sum, re, j) => sum + Math.hypot(re, shape.im[j]), 0);
  const limit = peakLimitOf(request, points) ?? Infinity;
  return complexFrom(shape.re, shape.im, leastAmplitude(shortfall, toRadians(flipDeg) / (2 * area), limit));
}
