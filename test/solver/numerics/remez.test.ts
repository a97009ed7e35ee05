import { describe, expect, it } from 'vitest';
import { remez, type FilterBand } from '../../../src/solver/numerics/filters/remez.ts';

const amplitude = (taps: Float64Array, frequency: number) =>
  taps.reduce((sum, tap, j) => sum + tap * Math.cos(2 * Math.PI * frequency * (j - (taps.length - 1) / 2)), 0);

function weightedErrors(taps: Float64Array, bands: FilterBand[]) {
  return bands.flatMap(({ from, to, gain, weight }) => {
    const steps = Math.ceil((to - from) * taps.length * 12) + 100;
    const at = (k: number) => from + ((to - from) * (1 - Math.cos((Math.PI * k) / steps))) / 2;
    return Array.from({ length: steps + 1 }, (_, k) => weight * (amplitude(taps, at(k)) - gain));
  });
}

const lowPass = (length: number, passCycles: number, stopCycles: number, weight: number) => [
  { from: 0, to: passCycles / length, gain: 1, weight: 1 },
  { from: stopCycles / length, to: 0.5, gain: 0, weight },
];
const threeBands = [
  { from: 0, to: 0.1, gain: 0, weight: 3 },
  { from: 0.12, to: 0.16, gain: 1, weight: 1 },
  { from: 0.19, to: 0.3, gain: 0.5, weight: 1 },
  { from: 0.32, to: 0.5, gain: 0, weight: 10 },
];

describe('remez', () => {
  it.each([
    ['a short filter', 8, lowPass(8, 1, 2, 1)],
    ['an even length', 64, lowPass(64, 3, 5, 10)],
    ['an odd length', 127, lowPass(127, 6, 10, 5000)],
    ['a pass band of one point', 65, lowPass(65, 0, 3, 1)],
    ['a wide transition', 542, lowPass(542, 20, 30, 1)],
    ['several bands, odd', 101, threeBands],
    ['several bands, even', 200, threeBands],
    ['2,047 taps and a stop band of 1e-9', 2047, lowPass(2047, 5, 13, 1e6)],
  ])('alternates as the optimum must: %s', (_, length, bands) => {
    const { taps, ripple, converged } = remez(length, bands);
    const errors = weightedErrors(taps, bands);
    const signs = errors.filter((error) => Math.abs(error) > 0.9 * ripple).map(Math.sign);
    expect(converged).toBe(true);
    // The narrow lobe beside a wide transition peaks between the points of the design grid.
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1.15 * ripple);
    expect(signs.filter((sign, k) => sign !== signs[k - 1]).length).toBeGreaterThan(Math.ceil(length / 2));
  });

  it('says so when the ripple would be below rounding', () => {
    expect(remez(542, lowPass(542, 20, 120, 1)).converged).toBe(false);
  });
});
