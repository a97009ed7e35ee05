import { expect, it } from 'vitest';
import { design } from '../../../src/solver/index.ts';
import { flipDegOf, playWaveform } from '../../support/bloch.ts';
import { amplitudeOf, judge } from '../../support/judge.ts';

const REFOCUSING = { type: 'refocusing', timeBandwidth: 4, peakLimitUt: 20, gradientLimitMtPerM: 40 };
const durationOf = ({ waveform }) => (waveform.reHz.length * waveform.dwellUs) / 1000;

it('finds a duration that fits the peak limit, where one 2 % shorter does not', () => {
  const durations = ['linear', 'minimum', 'free'].map((phase) => {
    const pulse = design({ ...REFOCUSING, phase, shortest: true });
    expect(judge(pulse).met).toBe(true);
    expect(amplitudeOf(pulse).peakUt).toBeLessThanOrEqual(20);
    if (phase === 'linear')
      expect(design({ ...REFOCUSING, durationMs: 0.98 * durationOf(pulse) }).report.status).toBe('missed');
    return durationOf(pulse);
  });
  expect(durations).toEqual(durations.toSorted().toReversed());
});

it.each([
  { method: 'slr' },
  { method: 'slr', bands: { count: 3, separationMm: 40 } },
  { method: 'windowed-sinc' },
  { method: 'hyperbolic-secant', type: 'inversion' },
  { method: 'block', timeBandwidth: undefined, gradientLimitMtPerM: undefined },
])('stretches a shape that misses its ripples only until it fits the peak limit: %j', (changes) => {
  const pulse = design({ ...REFOCUSING, ...changes, shortest: true });
  const { peakUt } = amplitudeOf(pulse);
  expect(flipDegOf(playWaveform(pulse.waveform, 0))).toBeGreaterThan(160);
  expect(peakUt).toBeLessThanOrEqual(20);
  expect(peakUt).toBeGreaterThan(19.5);
});

it('stops at the gradient limit', () => {
  const pulse = design({ ...REFOCUSING, peakLimitUt: 500, sliceMm: 1, shortest: true });
  expect(durationOf(pulse)).toBeCloseTo(4000 / (42.576 * 40), 2);
  expect(judge(pulse).met).toBe(true);
});

it('stops at a cap on the integral of B1²', () => {
  const { energyUt2Ms } = amplitudeOf(design({ ...REFOCUSING, energyLimitUt2Ms: 120, shortest: true }));
  expect(energyUt2Ms).toBeLessThanOrEqual(120);
  expect(energyUt2Ms).toBeGreaterThan(118);
});

it('shortens a band table too', () => {
  const profile = [
    { fromHz: -500, toHz: -380, flipDeg: 0 },
    { fromHz: -60, toHz: 60, flipDeg: 20, ripple: 0.03 },
  ];
  const pulse = design({ type: 'excitation', profile, durationMs: 8, peakLimitUt: 20, shortest: true });
  expect(judge(pulse).met).toBe(true);
  expect(durationOf(pulse)).toBeLessThan(4);
});

it('is shorter still with VERSE, within the limits on B1, gradient and slew', () => {
  const pulse = design({ ...REFOCUSING, verse: true, slewLimitTPerMPerS: 150 });
  const { gradientMtPerM: gradient, dwellUs } = pulse.waveform;
  expect([pulse.report.status, judge(pulse).met]).toEqual(['met', true]);
  expect(durationOf(pulse)).toBeLessThan(0.6 * durationOf(design({ ...REFOCUSING, shortest: true })));
  expect(amplitudeOf(pulse).peakUt).toBeLessThanOrEqual(20);
  expect(Math.max(...gradient)).toBeLessThan(40.001);
  expect(
    Math.max(...gradient.slice(1).map((value, j) => (1000 * Math.abs(value - gradient[j])) / dwellUs)),
  ).toBeLessThan(150.01);
});
