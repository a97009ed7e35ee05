// The least amplitude at which a shape holds its pass bands over a whole range of B1.
import { powerWindow } from '../../model/limits/limits.ts';
import { passBandsOf } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import type { ComplexArray } from '../../numerics/complex.ts';
import { simulateRotations } from '../../numerics/kernels/rotation.ts';

/** RF with a peak of 1, under a gradient with a peak of 1. An amplitude is the peak in radians × the sample count. */
export interface Shape extends ComplexArray {
  gradient?: Float64Array;
}

/** How finely amplitudes and frequencies are tried. */
export interface Grid {
  amplitudeStep: number;
  pointsPerCycle: number;
}

/** Of each ripple: what lies between the points tried, and a format's rounding. */
const KEPT = 0.985;
const MOST_FREQUENCIES = 400;

/** |β|² at each of `cycles`. */
export function powersOf(shape: Shape, amplitude: number, cycles: number[]): number[] {
  const { length } = shape.re;
  const turn = shape.gradient?.map((scale) => (2 * Math.PI * scale) / length) ?? (2 * Math.PI) / length;
  const v = simulateRotations({ re: shape.re, im: shape.im, hard: false, turn }, cycles, amplitude / length);
  return cycles.map((_, k) => v[4 * k + 2] ** 2 + v[4 * k + 3] ** 2);
}

export type Test = (amplitude: number) => boolean;

/** Whether the pass bands hold at an amplitude. */
export function passTest(request: DesignRequest, shape: Shape, { pointsPerCycle }: Grid): Test {
  const bands = passBandsOf(request).map((band) => {
    const steps = Math.min(Math.ceil(pointsPerCycle * (band.to - band.from)), MOST_FREQUENCIES);
    const cycles = Array.from({ length: steps + 1 }, (_, k) => band.from + ((band.to - band.from) * k) / (steps || 1));
    return {
      cycles,
      edges: [band.from, band.to],
      window: powerWindow(request, { ...band, ripple: KEPT * band.ripple }),
    };
  });
  // Most tries fail, and at a band's edge.
  return (amplitude) =>
    bands.every(({ cycles, edges, window: [low, high] }) =>
      [edges, cycles].every((at) => powersOf(shape, amplitude, at).every((power) => power >= low && power <= high)),
    );
}

/**
 * The least amplitude from `first` to `last` that holds at every scale of the request, or nothing. Each range is tried
 * from its top down, so that one failure rules out every range that contains it.
 */
export function leastAmplitude(
  { b1Range }: DesignRequest,
  holds: Test,
  [first, last]: [number, number],
  { amplitudeStep }: Grid,
): number | undefined {
  const { min = 1, max = 1 } = b1Range ?? {};
  const width = Math.ceil(Math.log(max / min) / Math.log(amplitudeStep));
  const at = (step: number): number => first * amplitudeStep ** step;
  for (let low = 0, sound = 0; at(low) <= last;) {
    let step = low + width;
    while (step >= sound && holds(min * at(step))) step--;
    if (step < sound) return at(low);
    [low, sound] = [step + 1, low + width + 1];
  }
  return undefined;
}

/** The least amplitude from which the pass bands hold all the way up to `amplitude`; nothing if they fail there. */
export function thresholdOf(holds: Test, amplitude: number, { amplitudeStep }: Grid): number | undefined {
  if (!holds(amplitude)) return undefined;
  let least = amplitude;
  while (least > amplitude / 100 && holds(least / amplitudeStep)) least /= amplitudeStep;
  return least;
}
