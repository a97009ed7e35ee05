import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { design } from '../../../src/solver/design.ts';
import { sliceGradientMtPerM } from '../../../src/solver/model/request/geometry.ts';
import { resolveRequest } from '../../../src/solver/model/request/resolve.ts';
import type { RequestInput } from '../../../src/solver/model/request/schema.ts';
import {
  b1Map,
  offResonanceCurves,
  playableOf,
  pulseCurves,
  relaxationCurves,
  simulateSpin,
} from '../../../src/solver/analysis/plots/index.ts';
import { playHardPulses, playWaveform, precess, type Vector } from '../../support/bloch.ts';
import { hammingSinc, sampled, type Shape } from '../../support/shapes.ts';

function pulseOf(asked: Partial<RequestInput>, shape: Shape) {
  const { request } = resolveRequest({ type: 'excitation', timeBandwidth: 8, durationMs: 4, ...asked });
  return { request, waveform: { ...shape, isodelayMs: 2 } };
}

function versePulse() {
  const pulse = pulseOf({}, hammingSinc());
  const scale = pulse.waveform.reHz.map((_, j) => 1 + 0.6 * Math.cos((2 * Math.PI * j) / 500));
  const gradientMtPerM = scale.map((value) => value * sliceGradientMtPerM(pulse.request));
  return { scale, pulse: { ...pulse, waveform: { ...pulse.waveform, gradientMtPerM } } };
}

const distance = (p: number[], q: number[]) => Math.hypot(...p.map((value, k) => value - q[k]));
const largest = (values: (number | null)[]) => Math.max(...values.map((value) => Math.abs(value ?? 0)));

describe('the plain simulator', () => {
  it('tips +z to +y with RF along +x, and turns spins at +f clockwise', () => {
    const block = (hz: number) =>
      playableOf(
        pulseOf(
          {},
          sampled(1, 10, () => [hz, 0]),
        ),
      );
    expect(distance(simulateSpin(block(250), 0), [0, 1, 0])).toBeLessThan(1e-12);
    expect(distance(simulateSpin(block(0), 250, { initial: [1, 0, 0] }), [0, -1, 0])).toBeLessThan(1e-12);
  });

  it('reaches the steady state of the Bloch equations under constant RF', () => {
    const [t1, t2, nutation, offset] = [0.02, 0.008, 2 * Math.PI * 30, 2 * Math.PI * 20];
    const pulse = playableOf(
      pulseOf(
        {},
        sampled(400, 20, () => [30, 0]),
      ),
    );
    const divisor = 1 + (offset * t2) ** 2 + nutation ** 2 * t1 * t2;
    const expected = [offset * nutation * t2 * t2, nutation * t2, 1 + (offset * t2) ** 2].map((v) => v / divisor);
    expect(distance(simulateSpin(pulse, 20, { t1Ms: 20, t2Ms: 8 }), expected)).toBeLessThan(1e-5);
  });

  it('keeps off-resonance apart from position under a varying gradient, at any B1 and start', () => {
    const { pulse, scale } = versePulse();
    const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    const start = fc.tuple(between(-0.5, 0.5), between(-0.5, 0.5), between(-0.5, 0.5));
    const property = fc.property(between(-3e3, 3e3), between(-500, 500), between(0.5, 2), start, (hz, off, b1, m) => {
      const expected = playWaveform(pulse.waveform, (j) => hz * scale[j] + off, m, b1);
      const found = simulateSpin(playableOf(pulse), hz, { offResonanceHz: off, b1Scale: b1, initial: m });
      expect(distance(found, expected)).toBeLessThan(1e-10);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

describe('the profile curves', () => {
  const offCentre = pulseOf({ offsetHz: 1500 }, hammingSinc({ centresHz: [1500] }));

  it('give Mxy, Mz and the rephased phase of an off-centre slice', () => {
    const { profile } = pulseCurves(offCentre);
    expect(profile.hzPerMm).toBeCloseTo(400, 9);
    profile.frequencyHz.forEach((hz, k) => {
      if (k % 7) return;
      const [x, y, z] = precess(playWaveform(offCentre.waveform, hz), 0, 0, -2 * Math.PI * hz * 0.002);
      expect(distance([profile.mxy[k], profile.mz[k]], [Math.hypot(x, y), z])).toBeLessThan(1e-6);
      if (profile.phaseDeg[k] !== null) expect(profile.phaseDeg[k]).toBeCloseTo((Math.atan2(-x, y) * 180) / Math.PI, 3);
    });
    expect(profile.mxy[profile.frequencyHz.findIndex((hz) => hz > 1499)]).toBeCloseTo(1, 3);
  });

  it('simulate a preview as hard pulses', () => {
    const { reHz, imHz } = hammingSinc({ dwellUs: 62.5, centresHz: [700] });
    const [re, im] = [reHz, imHz].map((part) => part.map((hz) => hz * 2e-6 * Math.PI * 62.5));
    const preview = { request: offCentre.request, hardPulses: { re, im, isodelayMs: 2 } };
    const { profile, rf } = pulseCurves(preview);
    const expected = profile.frequencyHz.map((hz) => playHardPulses({ re, im }, hz * 0.004));
    expect(largest(expected.map((m, k) => m[2] - profile.mz[k]))).toBeLessThan(1e-6);
    expect(distance(simulateSpin(playableOf(preview), profile.frequencyHz[99]), expected[99])).toBeLessThan(1e-10);
    expect(rf.realUt[31]).toBeCloseTo(reHz[31] / 42.576, 9);
  });

  it('start from the initial magnetization, in phase at the effective centre', () => {
    const pulse = pulseOf({ initialMagnetization: [0.6, -0.8, 0] }, hammingSinc({ centresHz: [300] }));
    const { profile } = pulseCurves(pulse);
    for (const k of [100, 200, 240, 270]) {
      const hz = profile.frequencyHz[k];
      const start: Vector = precess([0.6, -0.8, 0], 0, 0, -2 * Math.PI * hz * 0.002);
      expect(profile.mz[k]).toBeCloseTo(playWaveform(pulse.waveform, hz, start)[2], 6);
    }
  });

  it.each(['saturation', 'inversion', 'excitation', 'refocusing'] as const)(
    'leave the permitted box just where the %s error passes its limit',
    (type) => {
      const asked = { type, phase: 'minimum', transitionFraction: 0.25, passRipple: 0.03, stopRipple: 0.02 } as const;
      const flipDeg = type === 'inversion' || type === 'refocusing' ? 180 : 90;
      const { profile } = pulseCurves(pulseOf(asked, hammingSinc({ flipDeg })));
      const verdicts = new Set<boolean>();
      for (const band of profile.bands) {
        const errors = band.kind === 'pass' ? profile.passError : profile.stopError;
        const [low, high] = band[profile.quantity];
        profile.frequencyHz.forEach((hz, k) => {
          if (hz < band.fromHz || hz > band.toHz) return;
          const inside = profile[profile.quantity][k] >= low - 1e-9 && profile[profile.quantity][k] <= high + 1e-9;
          expect(Math.abs(errors[k]!) <= band.error[1]).toBe(inside);
          verdicts.add(inside);
        });
      }
      expect(verdicts.size).toBe(2);
    },
  );

  it('resolve every band of a multiband pulse, and survive JSON', () => {
    const asked = { timeBandwidth: 4, flipDeg: 30, bands: { count: 2, separationMm: 100 }, transitionFraction: 0.9 };
    const { profile } = pulseCurves(pulseOf(asked, hammingSinc({ ...asked, centresHz: [-1e4, 1e4], dwellUs: 4 })));
    expect(profile.bands.map((band) => band.kind)).toEqual(['stop', 'pass', 'stop', 'pass', 'stop']);
    expect(largest(profile.frequencyHz.slice(1).map((hz, k) => hz - profile.frequencyHz[k]))).toBeLessThan(250 / 20);
    expect(largest(profile.passError)).toBeLessThan(0.03);
    expect(JSON.parse(JSON.stringify(profile)).mz).toEqual(profile.mz);
  });
});

describe('the effects of imperfections', () => {
  it('scale the flip with B1', () => {
    const map = b1Map(pulseOf({}, hammingSinc()));
    const centre = map.frequencyHz.indexOf(0);
    map.b1Scale.forEach((b1, row) => expect(map.values[row][centre]).toBeCloseTo(Math.sin((b1 * Math.PI) / 2), 3));
  });

  it('lose an echo by exp(−T/T2) when T1 = T2', () => {
    const pulse = pulseOf({ type: 'refocusing' }, hammingSinc({ flipDeg: 180, dwellUs: 20 }));
    const { withRelaxation, withoutRelaxation } = relaxationCurves(pulse, { t1Ms: 10, t2Ms: 10 });
    expect(largest(withRelaxation.map((echo, k) => echo - Math.exp(-0.4) * withoutRelaxation[k]))).toBeLessThan(1e-6);
  });

  it('blur the slice of a varying gradient off resonance', () => {
    const { pulse, scale } = versePulse();
    const { frequencyHz, curves } = offResonanceCurves(pulse, { offsetsHz: [-440] });
    for (let k = 0; k < frequencyHz.length; k += 9) {
      const [x, y] = playWaveform(pulse.waveform, (j) => frequencyHz[k] * scale[j] - 440);
      expect(curves[0].values[k]).toBeCloseTo(Math.hypot(x, y), 3);
    }
  });
});

it("plots the echo's phase and error for an excitation that has a partner", () => {
  const refocusedBy = { type: 'refocusing', phase: 'minimum', timeBandwidth: 4, durationMs: 2 } as const;
  const pulse = design({ type: 'excitation', timeBandwidth: 6, refocusedBy }, { preview: true });
  const [paired, alone] = [pulse, { ...pulse, partner: undefined }].map((each) => pulseCurves(each).profile);
  expect(largest(paired.passError)).toBeCloseTo(pulse.report.passRipple, 3);
  const spreadOf = ({ phaseDeg, passError }: typeof paired) => {
    const inBand = phaseDeg.filter((_, k) => passError[k] !== null) as number[];
    return Math.max(...inBand) - Math.min(...inBand);
  };
  expect(spreadOf(paired)).toBeLessThan(1.5);
  expect(spreadOf(alone)).toBeGreaterThan(5);
});
