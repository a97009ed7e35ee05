import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { waveformOf } from '../../../src/solver/analysis/figures/stored.ts';
import {
  delayCurves,
  design,
  measureWaveform,
  pulseCurves,
  resolveRequest,
  simulateSpins,
  spectralMaps,
} from '../../../src/solver/index.ts';
import type { Pulse, RequestInput } from '../../../src/solver/index.ts';
import { stimulationOf } from '../../../src/solver/model/gradient.ts';
import { complexFrom } from '../../../src/solver/numerics/complex.ts';
import { playWaveform } from '../../support/bloch.ts';
import { hasShared, needsShared, sharedPath } from '../../support/shared.ts';

const GAMMA = 42.576;
const LIMITS = { peakLimitUt: 15, gradientLimitMtPerM: 30, slewLimitTPerMPerS: 150 };
type Played = Pick<Pulse, 'request' | 'waveform'>;

function play({ waveform }: Played, mm: number, hz: number, b1 = 1, gradient = waveform!.gradientMtPerM!) {
  return playWaveform(waveform!, (j) => GAMMA * gradient[j] * mm + hz, [0, 0, 1], b1);
}

function pulseOf(asked: RequestInput, { dwellUs, reHz, imHz, gradientMtPerM }): Played {
  const { request } = resolveRequest({ ...asked, rasterUs: dwellUs, durationMs: (reHz.length * dwellUs) / 1000 });
  const gradient = asked.gradientShape === 'none' ? undefined : gradientMtPerM;
  return { request, waveform: waveformOf(request, complexFrom(reHz, imHz, 2e-6 * Math.PI * dwellUs), gradient) };
}

/** Five sinusoidal lobes with binomial weights, which tip 0 Hz and leave 500 Hz alone. */
function spectralSpatial(): Played {
  const times = Array.from({ length: 500 }, (_, j) => (j + 0.5) / 100);
  const gradientMtPerM = times.map((t) => 12 * Math.sin(Math.PI * t));
  const reHz = times.map((t) => 12 * [1, 4, 6, 4, 1][Math.floor(t)] * Math.sin(Math.PI * t) ** 6);
  const spectrum = [
    { fromHz: -60, toHz: 60, flipDeg: 25 },
    { fromHz: 380, toHz: 620, flipDeg: 0 },
  ];
  const asked = {
    type: 'excitation',
    gradientShape: 'optimised',
    transitionFraction: 0.9,
    sliceMm: 8,
    fovMm: 60,
    spectrum,
    ...LIMITS,
  } as const;
  return pulseOf(asked, { dwellUs: 10, reHz, imHz: reHz.map((hz, j) => 0.1 * hz * Math.sin(j / 50)), gradientMtPerM });
}

const steps = (from: number, to: number, count: number) =>
  Array.from({ length: count + 1 }, (_, k) => from + ((to - from) * k) / count);
const size = ([x, y]: number[]) => Math.hypot(x, y);
const turnBetween = (p: number[], q: number[]) => Math.atan2(p[0] * q[1] - p[1] * q[0], p[0] * q[0] + p[1] * q[1]);

describe('spins with a position, a frequency and a B1 scale', () => {
  const pulse = spectralSpatial();

  it('turn as magnetization vectors do, along either axis', () => {
    const within = (most: number) => fc.integer({ min: -1000, max: 1000 }).map((value) => (value * most) / 1000);
    const agrees = fc.property(within(30), within(900), within(0.7), (mm, hz, offScale) => {
      const b1Scale = 1 + offScale;
      const expected = play(pulse, mm, hz, b1Scale);
      const lines = [
        { mm: [mm], hz },
        { mm: steps(mm, mm + 9, 200), hz },
        { mm, hz: steps(hz, hz + 900, 200) },
      ];
      for (const line of lines) {
        const [ar, ai, br, bi] = simulateSpins(pulse, { ...line, b1Scale })[0];
        const found = [-2 * (bi * ar - br * ai), 2 * (br * ar + bi * ai), 1 - 2 * (br * br + bi * bi)];
        found.forEach((value, axis) => expect(value).toBeCloseTo(expected[axis], 6));
      }
    });
    fc.assert(agrees, { seed: 9, numRuns: 20 });
  });

  it('give the worst leak over every position and frequency of a row that is left alone', () => {
    const leaks = steps(380, 620, 24).flatMap((hz) => steps(-30, 30, 240).map((mm) => size(play(pulse, mm, hz))));
    const { stopRipple } = measureWaveform({ ...pulse.request, transitionFraction: 2.74 }, pulse.waveform!);
    const sampled = Math.max(...leaks) / Math.sin((25 * Math.PI) / 180);
    expect(stopRipple / sampled).toBeGreaterThan(0.9999);
    expect(stopRipple / sampled).toBeLessThan(1.01);
  });

  it('fill the maps and the spectrum', () => {
    const { frequencyHz, positionMm, byPosition, b1Scale, byB1 } = spectralMaps(pulse);
    expect(byPosition[70][90]).toBeCloseTo(size(play(pulse, positionMm[70], frequencyHz[90])), 3);
    expect(byB1[10][70]).toBeCloseTo(size(play(pulse, 0, frequencyHz[70], b1Scale[10])), 3);
    const { spectrum } = pulseCurves(pulse);
    expect(spectrum!.mxy[150]).toBeCloseTo(size(play(pulse, 0, spectrum!.frequencyHz[150])), 6);
  });

  it('show a gradient that comes late', () => {
    const { curves, frequencyHz, hzPerMm } = delayCurves(pulse);
    const { delayUs, values } = curves[2];
    const late = pulse.waveform!.gradientMtPerM!.map(
      (_, j) => 12 * Math.sin((Math.PI * (j + 0.5 - delayUs / 10)) / 100),
    );
    const errors = (found: number[]) =>
      found.map((value, k) => Math.abs(value - size(play(pulse, frequencyHz[k] / hzPerMm, 0, 1, late))));
    expect(delayUs).toBeGreaterThan(0);
    expect(Math.max(...errors(values))).toBeLessThan(0.2 * Math.max(...errors(curves[0].values)));
  });
});

describe('the figures of a VERSE excitation', () => {
  const pulse = design({ type: 'excitation', timeBandwidth: 4, gradientShape: 'verse', ...LIMITS });
  const { report, waveform } = pulse;

  it('has the slope of phase against frequency as its isodelay', () => {
    const delayMs = (-1000 * turnBetween(play(pulse, 0, -1), play(pulse, 0, 1))) / (4 * Math.PI);
    expect(report.isodelayMs).toBeCloseTo(delayMs, 4);
    expect(waveform!.isodelayMs).toBe(report.isodelayMs);
    expect(report.isodelayMs).toBeLessThan(0.6 * report.durationMs);
  });

  it('has the slope of phase against position as its rephasing area', () => {
    const area = (-1000 * turnBetween(play(pulse, -0.25, 0), play(pulse, 0.25, 0))) / (Math.PI * GAMMA);
    expect(report.rephasingAreaMtMsPerM / area).toBeCloseTo(1, 1);
  });

  it('has the thickness, gradient and slew that are played', () => {
    const gradient = waveform!.gradientMtPerM!;
    expect(size(play(pulse, report.thicknessMm! / 2, 0))).toBeCloseTo(0.5, 4);
    expect(report.gradientMtPerM).toBe(Math.max(...gradient));
    expect(report.slewTPerMPerS).toBeCloseTo(
      Math.max(...gradient.slice(1).map((value, j) => 250 * Math.abs(value - gradient[j]))),
      6,
    );
  });
});

it('gives a minimum-phase pulse the isodelay at the centre of its slice', () => {
  const { report } = design({ type: 'excitation', method: 'slr', phase: 'minimum', timeBandwidth: 8 });
  expect(report.isodelayMs).toBeCloseTo(0.63, 2);
});

it('gives a non-selective pulse no gradient and no thickness', () => {
  const pulse = design({ type: 'saturation', timeBandwidth: 3, durationMs: 8, rasterUs: 20, gradientShape: 'none' });
  expect(pulse.report).toMatchObject({ limitsMet: true, gradientMtPerM: 0, thicknessMm: null, stimulation: 0 });
  expect(Math.max(...pulseCurves(pulse).rf.gradientMtPerM)).toBe(0);
  expect(simulateSpins(pulse, { mm: [100] })).toEqual(simulateSpins(pulse, { mm: [0] }));
});

it('moves the bands, the plots and the spins by a carrier', () => {
  const plain = design({ type: 'excitation', method: 'block', durationMs: 1 });
  const moved = { ...plain, waveform: { ...plain.waveform!, carrierHz: -38_000 } };
  const { frequencyHz, mxy } = pulseCurves(moved).profile;
  expect(measureWaveform(moved.request, moved.waveform).bands[0].centreHz).toBe(-38_000);
  expect(frequencyHz[mxy.indexOf(Math.max(...mxy))]).toBeCloseTo(-38_000);
  expect(simulateSpins(moved, { hz: [-38_000] })[0][2]).toBeCloseTo(Math.SQRT1_2);
});

it('convolves the slew with the nerve’s response', () => {
  const nerveModel = { chronaxieUs: 360, rheobaseTPerS: 20, alphaM: 0.324 };
  const gradient = Array.from({ length: 900 }, (_, j) => 30 * Math.sin((Math.PI * j) / 150));
  const kept = (us: number) => 360 / (360 + us);
  const direct = gradient.map((_, j) =>
    gradient
      .slice(1, j + 1)
      .reduce((sum, value, k) => sum + 250 * (value - gradient[k]) * (kept(4 * (j - k - 1)) - kept(4 * (j - k))), 0),
  );
  const { during } = stimulationOf(gradient, 4, { nerveModel });
  direct.forEach((value, j) => expect(during[j]).toBeCloseTo((value * 0.324) / 20, 4));
});

describe.skipIf(!hasShared)(needsShared('beside an outside checker'), () => {
  const read = (path: string) => JSON.parse(readFileSync(sharedPath(`cases/${path}`), 'utf8'));

  it('finds each ripple at least as large, and hardly larger', async () => {
    const { checkSpins } = await import(sharedPath('check-spins.mjs'));
    for (const name of readdirSync(sharedPath('cases/pulses')).filter((each) => !/lactate|pyruvate/.test(each))) {
      const [{ request: asked }, stored] = [read(name), read(`pulses/${name}`)];
      const { request, waveform } = pulseOf(asked, stored.waveform);
      const [figures, verdict] = [measureWaveform(request, waveform!), checkSpins(asked, stored)];
      const ratio = figures.passRipple / asked.passRipple / verdict.overLimit.pass;
      expect(ratio, name).toBeGreaterThan(0.9999);
      expect(ratio, name).toBeLessThan(1.06);
      expect(figures.slewTPerMPerS).toBeCloseTo(verdict.slewTPerMPerS, 6);
    }
  });
});
