import { describe, expect, it } from 'vitest';
import {
  design,
  optimisedRequestFor,
  resolveRequest,
  type Pulse,
  type RequestInput,
} from '../../../src/solver/index.ts';
import { flipDegOf, playWaveform } from '../../support/bloch.ts';

const GAMMA = 42.576;
const within = (hz: number, flipDeg: number) => [{ fromHz: -hz, toHz: hz, flipDeg }];
const steps = (from: number, to: number, count: number) =>
  Array.from({ length: count + 1 }, (_, k) => from + ((to - from) * k) / count);
const WIDE = { rasterUs: 10, passRipple: 0.03, b1Range: { min: 0.6, max: 1.4 } };

/** The worst error over the band, in the measure of the pass ripple. */
function errorAt({ request, waveform }: Pulse, b1Scale: number): number {
  const [{ fromHz, toHz, flipDeg }] = request.profile!;
  const errors = steps(fromHz!, toHz!, 40).map((hz) => {
    const [x, y, z] = playWaveform(waveform!, hz, [0, 0, 1], b1Scale);
    return request.type === 'inversion' ? 1 + z : Math.abs(Math.hypot(x, y) / Math.sin((flipDeg * Math.PI) / 180) - 1);
  });
  return Math.max(...errors);
}

describe.each<RequestInput>([
  { type: 'inversion', method: 'hsn', durationMs: 10, profile: within(300, 180), ...WIDE },
  { type: 'inversion', method: 'wurst', durationMs: 6, profile: within(500, 180), ...WIDE },
  { type: 'excitation', method: 'half-passage', durationMs: 4, profile: within(100, 90), ...WIDE },
  { type: 'excitation', method: 'bir4', durationMs: 6, profile: within(100, 60), ...WIDE },
])('$method', (asked) => {
  it('holds over the band and the B1 range, down to its threshold and no further', () => {
    const pulse = design(asked);
    const threshold = pulse.report.thresholdUt! / pulse.report.peakUt;
    expect(pulse.report).toMatchObject({ status: 'met', gradientMtPerM: 0 });
    expect(threshold).toBeLessThan(0.6001);
    expect(Math.max(...steps(threshold, 1.4, 40).map((scale) => errorAt(pulse, scale)))).toBeLessThan(0.03);
    expect(errorAt(pulse, 0.95 * threshold)).toBeGreaterThan(0.03);
  });
});

it.each(['goia-wurst', 'c-foci'] as const)(
  '%s inverts a slice of the thickness asked for, under its own gradient',
  (method) => {
    const pulse = design({
      type: 'inversion',
      method,
      durationMs: 5,
      rasterUs: 8,
      timeBandwidth: 50,
      sliceMm: 20,
      passRipple: 0.02,
      stopRipple: 0.02,
    });
    const { waveform, report } = pulse;
    const gradient = waveform!.gradientMtPerM!;
    const mz = (mm: number, b1Scale = 1) =>
      playWaveform(waveform!, (j) => GAMMA * gradient[j] * mm, [0, 0, 1], b1Scale)[2];
    expect(report.status).toBe('met');
    expect(Math.min(...gradient) / Math.max(...gradient)).toBeCloseTo(0.1, 2);
    expect([mz(3, 0.8) < -0.98, mz(9.9) < 0, mz(10.1) > 0, mz(18, 1.2) > 0.98]).toEqual([true, true, true, true]);
    expect(report.isodelayMs).toBeCloseTo(2.5, 4);
    expect(resolveRequest(optimisedRequestFor(pulse)).request.gradientShape).toBe('optimised');
  },
);

it('says so when no size works', () => {
  const { report } = design({ type: 'inversion', method: 'goia-wurst', timeBandwidth: 8, rasterUs: 10 });
  expect([report.status, report.notes.at(-1)]).toEqual(['missed', expect.stringMatching(/Lengthen the pulse/)]);
});

it('refuses a flip that a family cannot give, and names one that can', () => {
  expect(() => design({ type: 'excitation', method: 'half-passage', flipDeg: 45 })).toThrow(/tips by 90°.*bir4/);
  expect(() => design({ type: 'excitation', method: 'hsn' })).toThrow(/inverts.*bir4/);
});

it('makes a block whose area is the flip, at its offset', () => {
  const { waveform, report } = design({
    type: 'excitation',
    method: 'block',
    flipDeg: 30,
    durationMs: 0.5,
    offsetHz: 700,
  });
  expect(flipDegOf(playWaveform(waveform!, 700))).toBeCloseTo(30, 2);
  expect(report.peakHz).toBeCloseTo(1000 / 6, 6);
});
