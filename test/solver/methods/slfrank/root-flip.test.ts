import { describe, expect, it } from 'vitest';
import { designClassic } from '../../../../src/solver/methods/classic/design.ts';
import {
  complexFrom,
  energyOf,
  peakOf,
  withPhase,
  type ComplexArray,
} from '../../../../src/solver/numerics/complex.ts';
import { limitsOf } from '../../../../src/solver/model/limits/limits.ts';
import { relaxationOf } from '../../../../src/solver/methods/slfrank/relaxation/sampling.ts';
import { solveRelaxation } from '../../../../src/solver/methods/slfrank/relaxation/solve.ts';
import { resolveRequest } from '../../../../src/solver/model/request/resolve.ts';
import type { RequestInput } from '../../../../src/solver/model/request/schema.ts';
import { searchRootFlips } from '../../../../src/solver/methods/slfrank/search/root-flip.ts';
import { betaSweep, largest } from '../classic/profile.ts';

const requestOf = (input: RequestInput) =>
  resolveRequest({ phase: 'minimum', samples: 64, widthTolerance: 1, ...input }).request;
const leastEnergy = (input: RequestInput) =>
  solveRelaxation(relaxationOf(limitsOf(requestOf(input)), 64, { pointsPerCycle: 16, edges: true }, 0.01)).pulse;

function expectSameProfile(pulse: ComplexArray, original: ComplexArray) {
  const half = original.re.length / 2;
  const before = betaSweep(original, -half, half, 4);
  expect(largest(betaSweep(pulse, -half, half, 4).map((beta, k) => beta - before[k]))).toBeLessThan(1e-7);
  expect(energyOf(pulse) / energyOf(original)).toBeCloseTo(1, 1);
}

describe('searchRootFlips', () => {
  it.each([
    ['refocusing', 17.4],
    ['inversion', 19.2],
    ['saturation', 6.2],
  ] as const)('halves the peak of a least-energy %s pulse and keeps its profile', (type, peakTimesSamples) => {
    const original = leastEnergy({ type, timeBandwidth: 8 });
    const pulses = searchRootFlips(original, { keep: 3 });
    const peaks = pulses.map(peakOf);
    expect(64 * peaks[0]).toBeLessThan(peakTimesSamples);
    expect(peaks).toEqual(peaks.toSorted((p, q) => p - q));
    expect(new Set(peaks.map((peak) => peak.toPrecision(9))).size).toBe(3);
    for (const pulse of pulses) expectSameProfile(pulse, original);
  });

  const saturation = (timeBandwidth: number, samples = 64) =>
    designClassic(requestOf({ type: 'saturation', timeBandwidth, samples }));

  it.each([9, 10])('keeps a real pulse real when asked to, at TBW %d', (timeBandwidth) => {
    const original = saturation(timeBandwidth);
    const [pulse] = searchRootFlips(original, { real: true });
    expect(largest([...pulse.im])).toBe(0);
    expect(peakOf(pulse)).toBeLessThan(0.7 * peakOf(original));
    expectSameProfile(pulse, original);
  });

  it('takes an off-centre pulse, and a pulse of two bands', () => {
    const single = saturation(6);
    const dual = complexFrom(single.re.map((re, j) => 2 * re * Math.cos((2 * Math.PI * 14 * j) / 64)));
    for (const original of [withPhase(single, (j) => 0.9 * j), dual]) {
      const [pulse] = searchRootFlips(original);
      expect(peakOf(pulse)).toBeLessThan(0.7 * peakOf(original));
      expectSameProfile(pulse, original);
    }
  });

  it('matches the exhaustive search with four seeds that each try a sixteenth of the patterns, repeatably', () => {
    const original = saturation(15, 48);
    const [best] = searchRootFlips(original);
    const search = (seed: number) => searchRootFlips(original, { seed, evaluations: 1000, keep: 8 });
    expect(Math.min(...[1, 2, 3, 4].map((seed) => peakOf(search(seed)[0])))).toBeLessThan(1.001 * peakOf(best));
    expect(search(1)).toEqual(search(1));
    expect(search(2)).not.toEqual(search(1));
  });

  it('keeps to its budget with 60 roots', () => {
    const original = saturation(60, 160);
    const fractions: number[] = [];
    const [pulse] = searchRootFlips(original, { evaluations: 1280 }, ({ fraction }) => fractions.push(fraction!));
    expect(fractions.length).toBeLessThanOrEqual(11);
    expect(fractions.at(-1)).toBeGreaterThanOrEqual(0.9);
    expect(peakOf(pulse)).toBeLessThan(0.3 * peakOf(original));
    expectSameProfile(pulse, original);
  });
});
