import { expect, it } from 'vitest';
import { applyChanges, design } from '../../../src/solver/index.ts';
import { amplitudeOf, centresHz, judge, rephasedMxy } from '../../support/judge.ts';

const SLICE = { type: 'excitation', timeBandwidth: 4 };
const withBands = (bands, more = {}) => design({ ...SLICE, ...more, bands: { separationMm: 25, ...bands } });

/** A pulse along +x tips to +y, which counts as 0°. */
const simulatedPhasesDeg = (pulse) =>
  centresHz(pulse.request)
    .map((hz) => rephasedMxy(pulse, hz))
    .map(([x, y]) => (Math.atan2(-x, y) * 180) / Math.PI);

it("designs the paper's two bands at an energy of at most 14.95", () => {
  const pulse = withBands({ count: 2, separationMm: 70 }, { sliceMm: 2, durationMs: 16, widthTolerance: 1 });
  expect(pulse.report.status).toBe('optimal');
  expect(judge(pulse).met).toBe(true);
  expect(amplitudeOf(pulse).energy).toBeLessThan(14.95);
});

it.each([
  ['excitation', 4, 90],
  ['saturation', 3, 90],
  ['inversion', 2, 180],
  ['refocusing', 5, 180],
])('gives each band of a %s its flip, with %s bands', (type, count, flipDeg) => {
  const pulse = withBands({ count }, { type });
  const { met, flipsDeg } = judge(pulse);
  expect([met, flipsDeg.length]).toEqual([true, count]);
  pulse.report.bands.forEach((band, k) => {
    expect(Math.abs(band.flipDeg - flipDeg)).toBeLessThan(12);
    expect(band.flipDeg).toBeCloseTo(flipsDeg[k], 2);
    expect(Math.abs(band.phaseDeg)).toBeLessThan(3);
  });
});

it.each(['linear', 'minimum'])('gives and lists the band phases asked for, in %s phase', (phase) => {
  const phasesDeg = [40, -100, 15];
  const pulse = withBands({ count: 3, phasesDeg }, { phase });
  simulatedPhasesDeg(pulse).forEach((simulated, k) => {
    expect(Math.abs(simulated - phasesDeg[k])).toBeLessThan(3);
    expect(pulse.report.bands[k].phaseDeg).toBeCloseTo(simulated, 2);
  });
});

it("chooses phases that hold four bands' peak to 2.5 times one band's", () => {
  const slice = { timeBandwidth: 8 };
  const pulse = withBands({ count: 4, separationMm: 15, phases: 'lowest-peak' }, slice);
  expect(judge(pulse).met).toBe(true);
  expect(amplitudeOf(pulse).peak).toBeLessThan(2.5 * amplitudeOf(design({ ...SLICE, ...slice })).peak);
});

it.each([
  ['refocusing', 'linear', 'lowest-peak'],
  ['saturation', 'maximum', 'equal'],
])('gives three far-apart bands of a %s about three times the energy of one', (type, phase, phases) => {
  const slice = { type, phase, sliceMm: 2, durationMs: 6 };
  const pulse = withBands({ count: 3, separationMm: 44, phases }, slice);
  expect([pulse.report.limitsMet, judge(pulse).met, judge(pulse, { hard: true }).met]).toEqual([true, true, true]);
  expect(amplitudeOf(pulse).energy).toBeLessThan(3.1 * amplitudeOf(design({ ...SLICE, ...slice })).energy);
});

it('holds sixteen bands', () => {
  const pulse = withBands({ count: 16, separationMm: 6 }, { type: 'saturation', timeBandwidth: 3, sliceMm: 2 });
  const { met, flipsDeg } = judge(pulse);
  expect([pulse.report.limitsMet, met, flipsDeg.length]).toEqual([true, true, 16]);
});

it('chooses phases that need no phase channel', () => {
  const pulse = withBands({ count: 4, phases: 'amplitude-only' });
  expect(pulse.waveform.imHz.every((value) => value === 0)).toBe(true);
  expect(judge(pulse).met).toBe(true);
  expect(amplitudeOf(pulse).peak).toBeLessThan(0.85 * amplitudeOf(withBands({ count: 4 })).peak);
});

it('flags four bands that pass the peak limit, and offers the shortest duration that fits', () => {
  const { asked, report } = withBands({ count: 4 }, { peakLimitUt: 15 });
  expect(report.status).toBe('missed');
  const fitted = design(applyChanges(asked, report.fix.changes));
  expect(judge(fitted).met).toBe(true);
  expect(amplitudeOf(fitted).peakUt).toBeLessThanOrEqual(15);
  expect(amplitudeOf(fitted).peakUt).toBeGreaterThan(0.96 * 15);
});
