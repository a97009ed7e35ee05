import { describe, expect, it } from 'vitest';
import { atEqualThickness } from '../../scripts/support/savings.ts';
import { applyChanges, design, InputError } from '../../src/solver/index.ts';
import { amplitudeOf, judge, slicesOf } from '../support/judge.ts';

function expectHeld(pulse, share = 0.01) {
  expect([pulse.report.limitsMet, judge(pulse).met]).toEqual([true, true]);
  for (const { thicknessMm, lobe } of slicesOf(pulse)) {
    expect(Math.abs(thicknessMm / pulse.request.sliceMm - 1)).toBeLessThan(share + 0.001);
    expect(lobe).toBeLessThan(0.0501);
  }
}

describe('5 mm in 4 ms', () => {
  // The energies, in µT²·ms, are those of a separate NumPy solver that holds the thickness within 1 %.
  it.each([
    ['refocusing', 'linear', 3, 137],
    ['refocusing', 'linear', 4, 203],
    ['saturation', 'maximum', 4, 36.4],
    ['saturation', 'maximum', 8, 74.5],
    ['inversion', 'minimum', 4, 227],
    ['excitation', 'minimum', 4, 25.4],
  ])('is held by a %s of %s phase and TBW %s, for little more than %s', (type, phase, timeBandwidth, energy) => {
    const pulse = design({ type, phase, timeBandwidth });
    expectHeld(pulse);
    expect(pulse.report.status).toBe('optimal');
    expect(amplitudeOf(pulse).energyUt2Ms).toBeLessThan(1.025 * energy);
  });

  it('shrinks to under half at TBW 2 when the transition is free, and is held by a wider one', () => {
    const request = { type: 'refocusing', timeBandwidth: 2, rasterUs: 20 };
    expect(slicesOf(design({ ...request, widthTolerance: 1 }))[0].thicknessMm).toBeLessThan(2.5);
    const held = design(request);
    expectHeld(held);
    expect(held.request.transitionFraction).toBeGreaterThan(0.97);
  });

  it('is held to a tighter tolerance', () => {
    expectHeld(design({ type: 'saturation', timeBandwidth: 4, widthTolerance: 0.001, rasterUs: 20 }), 0.001);
  });

  it('is held within a transition many times wider than it needs', () => {
    const ripples = { passRipple: 0.002, stopRipple: 0.002, transitionFraction: 1.2 };
    expectHeld(design({ type: 'refocusing', timeBandwidth: 16, flipDeg: 145, rasterUs: 10, ...ripples }));
  });

  it('keeps its certificate near the limit of feasibility, and at many samples', () => {
    for (const request of [
      { type: 'excitation', timeBandwidth: 4 },
      { type: 'inversion', timeBandwidth: 4, samples: 256 },
    ]) {
      const pulse = design(request);
      expectHeld(pulse);
      expect(pulse.report.status).toBe('optimal');
    }
  });
});

it.each([
  ['two bands', { type: 'saturation', bands: { count: 2, separationMm: 20 } }],
  ['free phase', { type: 'saturation', phase: 'free' }],
  ['a B1 range', { type: 'inversion', passRipple: 0.03, b1Range: { min: 0.93, max: 1.07 } }],
  ['VERSE', { type: 'inversion', verse: true, peakLimitUt: 15, gradientLimitMtPerM: 30, slewLimitTPerMPerS: 150 }],
])('is held with %s', (_, request) => {
  expectHeld(design({ timeBandwidth: 3, rasterUs: 10, ...request }));
});

it('is held by both pulses of a matched pair', () => {
  const refocusedBy = { type: 'refocusing', phase: 'free', timeBandwidth: 4, rasterUs: 20 };
  const pulse = design({ type: 'excitation', timeBandwidth: 8, durationMs: 8, rasterUs: 20, refocusedBy });
  expectHeld(pulse);
  expectHeld(pulse.partner);
});

describe('a low product', () => {
  it.each(['refocusing', 'inversion'])('gives a %s of TBW 1.8, with only the centre in its pass band', (type) => {
    const pulse = design({ type, timeBandwidth: 1.8, rasterUs: 20 });
    expectHeld(pulse);
    expect(pulse.request.transitionFraction).toBeGreaterThan(1);
  });

  it.each(['excitation', 'saturation', 'refocusing'])('that no %s reaches is refused with one that works', (type) => {
    const request = { type, timeBandwidth: 0.6, rasterUs: 20 };
    let fix;
    try {
      design(request);
    } catch (error) {
      if (error instanceof InputError) fix = error.fix;
    }
    expect(fix.changes.timeBandwidth).toBeLessThan(2.2);
    expectHeld(design(applyChanges(request, fix.changes)));
  });
});

it('is left free without a gradient, where the product is a true bandwidth', () => {
  const request = { type: 'saturation', timeBandwidth: 4, rasterUs: 20 };
  const pulse = design({ ...request, gradientShape: 'none' });
  expect([judge(pulse).met, pulse.report.gradientMtPerM, pulse.report.thicknessMm]).toEqual([true, 0, null]);
  expect(amplitudeOf(pulse).energy).toBeCloseTo(amplitudeOf(design({ ...request, widthTolerance: 1 })).energy, 2);
});

it("saves about 5 % of a classic saturation's energy at equal thickness", () => {
  const { classic, ours } = atEqualThickness({ type: 'saturation', timeBandwidth: 8 });
  expect(ours.report.gradientMtPerM).toBeCloseTo(classic.report.gradientMtPerM, 6);
  expect(slicesOf(ours)[0].thicknessMm / slicesOf(classic)[0].thicknessMm).toBeCloseTo(1, 2);
  expect(amplitudeOf(ours).energy / amplitudeOf(classic).energy).toBeCloseTo(0.95, 1.5);
});
