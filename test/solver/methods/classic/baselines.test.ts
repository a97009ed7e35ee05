import { describe, expect, it } from 'vitest';
import { designHyperbolicSecant, designWindowedSinc } from '../../../../src/solver/methods/classic/baselines.ts';
import { complexFrom, peakOf, type ComplexArray } from '../../../../src/solver/numerics/complex.ts';
import { resolveRequest } from '../../../../src/solver/model/request/resolve.ts';
import type { RequestInput } from '../../../../src/solver/model/request/schema.ts';
import { flipDegOf, playHardPulses } from '../../../support/bloch.ts';

const secant = (input: Partial<RequestInput>) =>
  designHyperbolicSecant(
    resolveRequest({ type: 'inversion', method: 'hyperbolic-secant', timeBandwidth: 15, durationMs: 12, ...input })
      .request,
    1000,
  );
const mzAt = (pulse: ComplexArray, cycles: number, scale = 1) =>
  playHardPulses(complexFrom(pulse.re, pulse.im, scale), cycles)[2];

describe('designWindowedSinc', () => {
  it.each([64, 501])('has the flip at its centre and half of it at the slice edge, on %d points', (points) => {
    const { request } = resolveRequest({ type: 'excitation', method: 'windowed-sinc', timeBandwidth: 6, flipDeg: 10 });
    const pulse = designWindowedSinc(request, points);
    expect(flipDegOf(playHardPulses(pulse, 0))).toBeCloseTo(10, 9);
    expect(flipDegOf(playHardPulses(pulse, 3))).toBeCloseTo(5, 1);
    expect(flipDegOf(playHardPulses(pulse, 6))).toBeLessThan(0.05);
  });
});

describe('designHyperbolicSecant', () => {
  it.each([
    ['inversion', 15],
    ['inversion', 3],
    ['inversion', 120],
    ['saturation', 10],
  ] as const)('has the bandwidth asked for: %s, TBW %d', (type, timeBandwidth) => {
    const pulse = secant({ type, timeBandwidth });
    const depth = (cycles: number) => (1 - mzAt(pulse, cycles)) / (1 - mzAt(pulse, 0));
    expect(mzAt(pulse, 0)).toBeCloseTo(type === 'inversion' ? -0.99 : 0.01, 3);
    for (const side of [-1, 1]) {
      expect(depth(side * 0.48 * timeBandwidth)).toBeGreaterThan(0.5);
      expect(depth(side * 0.52 * timeBandwidth)).toBeLessThan(0.5);
    }
  });

  it('inverts over the B1 range, with nothing to spare at its low end', () => {
    const pulse = secant({ b1Range: { min: 0.7, max: 1.3 } });
    expect(mzAt(pulse, 0, 0.7)).toBeCloseTo(-0.99, 3);
    for (const scale of [0.8, 1, 1.3]) expect(mzAt(pulse, 0, scale)).toBeLessThan(-0.99);
  });

  it('stops at the peak limit', () => {
    const peakUt = (peakOf(secant({ peakLimitUt: 5 })) * 1000) / (2 * Math.PI * 0.012 * 42.576);
    expect(peakUt).toBeCloseTo(5, 2);
    expect(peakUt).toBeLessThanOrEqual(5);
  });
});
