import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calibrateFlip, characterise } from '../../../src/solver/analysis/describe/index.ts';
import { InputError } from '../../../src/solver/model/errors.ts';
import { requestSchema } from '../../../src/solver/model/request/schema.ts';
import { flipDegOf, playWaveform } from '../../support/bloch.ts';
import { hammingSinc, hyperbolicSecant, sampled, type Shape } from '../../support/shapes.ts';

const constant = (durationMs: number, count: number) => sampled(durationMs, (1000 * durationMs) / count, () => [1, 0]);
const added = (p: Shape, q: Shape) => ({
  ...p,
  reHz: p.reHz.map((value, j) => value + q.reHz[j]),
  imHz: p.imHz.map((value, j) => value + q.imHz[j]),
});

describe('pulses that other tools get wrong', () => {
  it('a constant 180° of 1 ms, held as two points, is 500 Hz and 11.74 µT', () => {
    const { report } = characterise(calibrateFlip(constant(1, 2), 180));
    expect(report.peakHz).toBeCloseTo(500, 3);
    expect(report.peakUt).toBeCloseTo(11.74, 2);
    expect(report.durationMs).toBe(1);
  });

  it.each([
    [90, 'excitation', 13.7],
    [180, 'refocusing', 7.99],
  ])('a constant %d° of 100 µs is found to be %s, %d kHz wide', (flipDeg, type, kHz) => {
    const { request, report } = characterise(calibrateFlip(constant(0.1, 100), flipDeg));
    expect(request).toMatchObject({ type, flipDeg, offsetHz: 0 });
    expect(Number((report.bandwidthHz / 1000).toPrecision(3))).toBe(kHz);
  });

  it('a hyperbolic secant is an inversion, whatever its area', () => {
    const { request, report } = characterise(hyperbolicSecant(20 * 42.576));
    expect(request).toMatchObject({ type: 'inversion', phase: 'quadratic' });
    expect(Math.cos((report.centreFlipDeg * Math.PI) / 180)).toBeCloseTo(-0.999, 2);
    expect(Math.abs(report.bandwidthHz - 1244)).toBeLessThan(3);
  });

  it('a band at +2 kHz is calibrated there', () => {
    const waveform = calibrateFlip(hammingSinc({ flipDeg: 0.01, centresHz: [2000] }), 90);
    expect(flipDegOf(playWaveform(waveform, 2000))).toBeCloseTo(90, 2);
    expect(flipDegOf(playWaveform(waveform, 0))).toBeLessThan(1);
    const { request, report } = characterise(waveform);
    expect(request.offsetHz).toBeCloseTo(2000, 0);
    expect(report.centreFlipDeg).toBeCloseTo(90, 2);
  });
});

describe('calibration', () => {
  it('gives each band of a multiband pulse the flip, with none at 0 Hz', () => {
    const waveform = calibrateFlip(hammingSinc({ timeBandwidth: 4, centresHz: [-9e3, -3e3, 3e3, 9e3] }), 60);
    for (const hz of [-9e3, -3e3, 3e3, 9e3])
      expect(Math.abs(flipDegOf(playWaveform(waveform, hz)) - 60)).toBeLessThan(1);
  });

  it('takes an adiabatic pulse to its first full inversion, near β·√(1 + μ²)', () => {
    const waveform = calibrateFlip(hyperbolicSecant(1), 180);
    expect(playWaveform(waveform, 0)[2]).toBeLessThan(-0.999);
    // The formula is for a secant that is not cut off.
    expect(Math.abs(Math.max(...waveform.reHz) / ((800 * Math.hypot(1, 4.9)) / (2 * Math.PI)) - 1)).toBeLessThan(0.1);
  });

  it('refuses a flip out of range, and silence', () => {
    expect(() => calibrateFlip(hyperbolicSecant(1), 200)).toThrow(/changing axis/);
    expect(() =>
      calibrateFlip(
        sampled(1, 10, () => [0, 0]),
        90,
      ),
    ).toThrow(/zero throughout/);
  });
});

describe('what simulation finds', () => {
  it('is a request whose limits the pulse just keeps', () => {
    const waveform = hammingSinc({ flipDeg: 30 });
    const { request, report, description } = characterise(waveform);
    expect(request).toMatchObject({ type: 'excitation', phase: 'linear', flipDeg: 30 });
    expect(request.timeBandwidth).toBeCloseTo(8, 0);
    expect(report.isodelayMs).toBeCloseTo(2, 1);
    const leak = (hz: number) => Math.hypot(...playWaveform(waveform, hz).slice(0, 2)) / 0.5;
    const stopHz = (request.timeBandwidth * description!.edges!.stop) / 0.008;
    const stopBand = Array.from({ length: 200 }, (_, k) => leak(stopHz + 10 * k));
    expect(Math.max(...stopBand) / request.stopRipple).toBeCloseTo(1, 1);
    expect(leak(stopHz - 20)).toBeGreaterThan(request.stopRipple);
  });

  it('tells a pulse that peaks late from its reverse', () => {
    const late = calibrateFlip(
      sampled(4, 8, (x) => [Math.exp(-(((x - 0.6) * (x < 0.6 ? 1.5 : 5)) ** 2)), 0]),
      90,
    );
    const early = { ...late, reHz: late.reHz.toReversed() };
    expect(characterise(late).report.isodelayMs).toBeLessThan(1.7);
    expect(characterise(early).report.isodelayMs).toBeGreaterThan(2.7);
  });

  it('describes equal bands as slices, and unequal ones as a table', () => {
    const band = (hz: number, flipDeg: number, timeBandwidth = 4) =>
      hammingSinc({ timeBandwidth, flipDeg, centresHz: [hz] });
    const slices = characterise(added(band(-4000, 30), band(6000, 30)), { gradientMtPerM: 5 });
    expect(slices.request.bands?.count).toBe(2);
    expect(slices.request.bands?.separationMm).toBeCloseTo(46.97, 1);
    expect(slices.report.gradientMtPerM).toBeCloseTo(5, 9);
    const { report, request } = characterise(added(band(-4000, 30), band(6000, 20, 8)));
    expect(request.profile?.map((row) => Math.round(row.flipDeg))).toEqual([0, 30, 0, 20, 0]);
    expect(report.bands.map(({ centreHz }) => Math.round(centreHz / 100))).toEqual([-40, 60]);
    expect(report.status).toBe('met');
  });

  it('follows a gradient that includes its own ramps and rephaser', () => {
    const { reHz, imHz, dwellUs } = hammingSinc({ flipDeg: 10 });
    const padded = (part: number[], before: number, after: number) => [before, ...part, ...Array(125).fill(after)];
    const gradientMtPerM = padded(
      reHz.map(() => 9.395),
      4,
      -18.79,
    );
    const { request, report } = characterise({
      dwellUs,
      reHz: padded(reHz, 0, 0),
      imHz: padded(imHz, 0, 0),
      gradientMtPerM,
    });
    expect(request.phase).toBe('linear');
    expect(request.sliceMm).toBeCloseTo(5, 1);
    expect(report.isodelayMs).toBeCloseTo(3, 2);
    expect(report.rephasingAreaMtMsPerM).toBeCloseTo(0, 1);
  });

  it('is a valid request or a refusal, for any samples', () => {
    const sample = fc.integer({ min: -3000, max: 3000 });
    const samples = fc.array(fc.tuple(sample, sample), { minLength: 1, maxLength: 80, size: 'max' });
    const property = fc.property(samples, fc.constantFrom(0.5, 4, 50, 2000), (values, dwellUs) => {
      try {
        const pulse = characterise({ dwellUs, reHz: values.map(([re]) => re), imHz: values.map(([, im]) => im) });
        requestSchema.parse(pulse.request);
        expect(
          JSON.stringify({ ...pulse.report, phaseErrorDeg: 0, thicknessMm: 0, lobe: 0 }).match(/null/g),
        ).toHaveLength(4);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(property, { seed: 4, numRuns: 100 });
  });
});
