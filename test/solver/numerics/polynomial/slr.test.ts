import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { complexFrom, energyOf, type ComplexArray } from '../../../../src/solver/numerics/complex.ts';
import { powerSpectrumOf, spectrumOf } from '../../../../src/solver/numerics/polynomial/fourier.ts';
import { minimumPhaseFactor } from '../../../../src/solver/numerics/polynomial/minimum-phase.ts';
import {
  forwardSlr,
  inverseSlr,
  minimumPhaseAlpha,
  pulseFromBeta,
} from '../../../../src/solver/numerics/polynomial/slr.ts';
import { playHardPulses } from '../../../support/bloch.ts';

const pulses = (size: number) => {
  const part = fc.integer({ min: -1000, max: 1000 }).map((value) => (value * size) / 1000);
  return fc.array(fc.tuple(part, part), { minLength: 2, maxLength: 33 }).map((samples) =>
    complexFrom(
      samples.map(([re]) => re),
      samples.map(([, im]) => im),
    ),
  );
};
const forAll = (size: number, check: (pulse: ComplexArray) => void) =>
  fc.assert(
    fc.property(pulses(size), (pulse) => void check(pulse)),
    { seed: 1, numRuns: 30 },
  );
const distance = (p: ComplexArray, q: ComplexArray) =>
  Math.max(...p.re.map((re, j) => Math.hypot(re - q.re[j], p.im[j] - q.im[j])));

describe('the SLR transform', () => {
  it('predicts the magnetization: Mxy = 2i·conj(α)·b half a sample before the end', () => {
    forAll(0.5, (pulse) => {
      const { a, b } = forwardSlr(pulse);
      const [alpha, beta] = [spectrumOf(a, 64), spectrumOf(b, 64)];
      for (const k of [0, 3, 17, 60]) {
        const [x, y, z] = playHardPulses(pulse, (k * pulse.re.length) / 64);
        const re = 2 * (alpha.re[k] * beta.re[k] + alpha.im[k] * beta.im[k]);
        const im = 2 * (alpha.re[k] * beta.im[k] - alpha.im[k] * beta.re[k]);
        const half = (Math.PI * k) / 64;
        expect(x).toBeCloseTo(re * Math.sin(half) - im * Math.cos(half), 10);
        expect(y).toBeCloseTo(re * Math.cos(half) + im * Math.sin(half), 10);
        expect(z).toBeCloseTo(1 - 2 * (beta.re[k] ** 2 + beta.im[k] ** 2), 10);
      }
    });
  });

  it('is undone by its inverse', () => {
    forAll(0.5, (pulse) => expect(distance(inverseSlr(forwardSlr(pulse)), pulse)).toBeLessThan(1e-10));
  });

  it('recovers a pulse of modest flip from its β alone', () => {
    forAll(0.06, (pulse) => {
      const { a, b } = forwardSlr(pulse);
      expect(distance(minimumPhaseAlpha(b), a)).toBeLessThan(1e-8);
      expect(distance(pulseFromBeta(b), pulse)).toBeLessThan(1e-8);
    });
  });

  it('scales down a β that exceeds 1', () => {
    const pulse = pulseFromBeta(complexFrom([0.3, 0.6, 0.3]), 4096);
    expect(playHardPulses(pulse, 0)[2]).toBeCloseTo(-1, 3);
    expect(energyOf(complexFrom(pulse.im))).toBe(0);
  });
});

describe('minimumPhaseFactor', () => {
  it('reflects a root into the unit circle', () => {
    // 1 + 2i·z⁻¹ has r = (5, 2i); its minimum-phase twin is 2 + i·z⁻¹.
    expect(distance(minimumPhaseFactor(complexFrom([5, 0], [0, 2])), complexFrom([2, 0], [0, 1]))).toBeLessThan(1e-12);
  });

  it('lifts a spectrum that dips below zero', () => {
    const power = powerSpectrumOf(minimumPhaseFactor(complexFrom([1.9, 1]), 1024), 4);
    expect([...power]).toEqual([4, 2, 0, 2].map((value) => expect.closeTo(value, 3)));
  });
});
