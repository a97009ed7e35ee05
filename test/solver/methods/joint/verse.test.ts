import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Waveform } from '../../../../src/solver/model/pulse.ts';
import { applyVerse, type VerseLimits } from '../../../../src/solver/methods/joint/verse/retime.ts';
import { playWaveform } from '../../../support/bloch.ts';
import { largest } from '../classic/profile.ts';

const HZ_PER_UT = 42.576;
const NOMINAL_MT_PER_M = 9.4;
const LIMITS = { peakLimitUt: 15, gradientLimitMtPerM: 40, slewLimitTPerMPerS: 150 };

/** A 4 ms windowed sinc of 2 kHz and about 180°, with a peak of 23.5 µT. */
function sinc(dwellUs: number, offsetHz = 0): Waveform {
  const seconds = Array.from({ length: 4000 / dwellUs }, (_, j) => (j + 0.5) * dwellUs * 1e-6 - 0.002);
  const envelope = (t: number) => (Math.sin(2000 * Math.PI * t) / (2 * Math.PI * t)) * Math.cos(250 * Math.PI * t) ** 2;
  const part = (wave: (x: number) => number) => seconds.map((t) => envelope(t) * wave(-2 * Math.PI * offsetHz * t));
  return { dwellUs, reHz: part(Math.cos), imHz: part(Math.sin), isodelayMs: 2 };
}
const verse = (waveform: Waveform, limits: Partial<VerseLimits> = {}) =>
  applyVerse(waveform, NOMINAL_MT_PER_M, { ...LIMITS, ...limits }, '1H');
const amplitudesUt = ({ reHz, imHz }: Waveform) => reHz.map((re, j) => Math.hypot(re, imHz[j]) / HZ_PER_UT);
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const energyUt2Ms = (waveform: Waveform) =>
  (sum(amplitudesUt(waveform).map((ut) => ut * ut)) * waveform.dwellUs) / 1000;
const slews = (gradient: number[], stepUs: number) =>
  gradient.map((g, j) => (1000 * (g - (gradient[j - 1] ?? g))) / stepUs);

function profileChange(original: Waveform, retimed: Required<Waveform>, centreHz = 0) {
  return largest(
    Array.from({ length: 81 }, (_, k) => {
      const hz = centreHz + (k - 40) * 75;
      const before = playWaveform(original, hz);
      const after = playWaveform(retimed, (j) => (hz * retimed.gradientMtPerM[j]) / NOMINAL_MT_PER_M);
      return Math.hypot(...after.map((value, axis) => value - before[axis]));
    }),
  );
}

describe('applyVerse', () => {
  it('keeps every limit, the gradient raster and the gradient area', () => {
    const limits = fc.record({
      peakLimitUt: fc.integer({ min: 3, max: 60 }),
      gradientLimitMtPerM: fc.integer({ min: 4, max: 100 }),
      slewLimitTPerMPerS: fc.integer({ min: 5, max: 500 }),
      energyLimitUt2Ms: fc.integer({ min: 50, max: 600 }),
    });
    const property = fc.property(fc.constantFrom(1, 2, 4, 10), limits, (dwellUs, limit) => {
      const result = verse(sinc(dwellUs, 300), limit);
      const gradient = result.gradientMtPerM;
      const step = Math.max(1, 4 / dwellUs);
      expect(largest(amplitudesUt(result))).toBeLessThanOrEqual(limit.peakLimitUt);
      expect(largest(gradient)).toBeLessThanOrEqual(limit.gradientLimitMtPerM);
      expect(largest(slews(gradient, step * dwellUs))).toBeLessThanOrEqual(limit.slewLimitTPerMPerS);
      expect(energyUt2Ms(result)).toBeLessThanOrEqual(limit.energyLimitUt2Ms);
      expect(gradient.length % step).toBe(0);
      expect(gradient.every((g, j) => g > 0 && g === gradient[j - (j % step)])).toBe(true);
      expect(sum(gradient) * dwellUs).toBeCloseTo(NOMINAL_MT_PER_M * 4000, 6);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it.each([1, 4])('keeps the magnetization on resonance, phase included, on a %d µs dwell', (dwellUs) => {
    const original = sinc(dwellUs);
    const result = verse(original);
    expect(result.reHz.length).toBeLessThan(0.5 * original.reHz.length);
    expect(profileChange(original, result)).toBeLessThan(0.002);
  });

  it('is as short as it can be: some limit is reached at all times', () => {
    const result = verse(sinc(4));
    const [amplitudes, slew] = [amplitudesUt(result), slews(result.gradientMtPerM, 4)];
    const use = result.gradientMtPerM.map((g, j) => Math.max(g / 40, amplitudes[j] / 15, Math.abs(slew[j]) / 150));
    // The slew passes through zero for one step where the gradient turns round.
    expect(use.filter((fraction) => fraction < 0.95).length).toBeLessThan(6);
  });

  it('plays at a constant amplitude when only the peak binds', () => {
    const original = sinc(4);
    const result = verse(original, { peakLimitUt: 2, gradientLimitMtPerM: 5000, slewLimitTPerMPerS: 1e5 });
    expect(result.reHz.length / (sum(amplitudesUt(original)) / 2)).toBeCloseTo(1, 1);
  });

  it('uses all of a cap on energy', () => {
    const free = verse(sinc(4));
    const capped = verse(sinc(4), { energyLimitUt2Ms: 0.6 * energyUt2Ms(free) });
    expect(energyUt2Ms(capped) / energyUt2Ms(free)).toBeCloseTo(0.6, 2);
    expect(capped.reHz.length).toBeGreaterThan(free.reHz.length);
  });

  it('slows down for an off-centre slice that the raster could not follow', () => {
    const original = sinc(4, 15_000);
    const guarded = profileChange(original, verse(original, { reachHz: 16_500 }), 15_000);
    expect(guarded).toBeLessThan(0.05);
    expect(profileChange(original, verse(original), 15_000)).toBeGreaterThan(2 * guarded);
  });

  it('refuses a pulse too long for its raster, with a raster that works', () => {
    expect(() => verse(sinc(1), { peakLimitUt: 0.3 })).toThrow(/Set rasterUs to 2/);
    expect(largest(amplitudesUt(verse(sinc(2), { peakLimitUt: 0.3 })))).toBeLessThanOrEqual(0.3);
  });
});
