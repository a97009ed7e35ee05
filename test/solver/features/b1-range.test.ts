import { expect, it } from 'vitest';
import { applyChanges, design } from '../../../src/solver/index.ts';
import { amplitudeOf, judge } from '../../support/judge.ts';

const INVERSION = { type: 'inversion', timeBandwidth: 6, rasterUs: 10 };
const b1Range = { min: 0.85, max: 1.15 };

it('inverts over ±15 % of B1, between the scales that were designed too', () => {
  const pulse = design({ ...INVERSION, b1Range });
  expect(pulse.report.status).toBe('met');
  for (const b1Scale of [0.85, 0.887, 0.941, 1, 1.033, 1.109, 1.15]) expect(judge(pulse, { b1Scale }).met).toBe(true);
  expect(judge(design(INVERSION), { b1Scale: 0.85 }).passRipple).toBeGreaterThan(0.1);
});

it('meets a fixed transition, with less energy than a hyperbolic secant that misses it', () => {
  const request = { ...INVERSION, b1Range, transitionFraction: 0.55 };
  const [pulse, secant] = [design(request), design({ ...request, method: 'hyperbolic-secant' })];
  expect([pulse, secant].map((each) => judge(each, { b1Scale: 0.85 }).met)).toEqual([true, false]);
  expect(amplitudeOf(pulse).energy).toBeLessThan(amplitudeOf(secant).energy);
});

it('offers a narrower range where a linear-phase pulse cannot cover the one asked for', () => {
  const asked = { type: 'excitation', timeBandwidth: 4, rasterUs: 10, b1Range };
  const { report } = design(asked);
  expect(report.status).toBe('missed');
  const narrowed = design(applyChanges(asked, report.fix.changes));
  for (const b1Scale of Object.values(narrowed.request.b1Range)) expect(judge(narrowed, { b1Scale }).met).toBe(true);
});
