import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { serialiseMat } from '../../src/formats/mat/serialise.ts';
import { serialiseNpy } from '../../src/formats/npy/codec.ts';
import { analyseMeasurement, simulatedMeasurement } from '../../src/phantom/index.ts';
import { readMeasurement } from '../../src/phantom/measurement.ts';
import { complexFrom } from '../../src/solver/numerics/complex.ts';
import { design } from '../../src/solver/design.ts';
import { InputError } from '../../src/solver/model/errors.ts';
import { playWaveform, precess } from '../support/bloch.ts';
import { mutations, RUNS } from '../formats/mutations.ts';
import type { Point } from './scanner-model.ts';

const common = { timeBandwidth: 4, durationMs: 2, rasterUs: 8, method: 'slr' } as const;
const excitation = design({ ...common, type: 'excitation', phase: 'minimum', offsetHz: 2400 });
const inversion = design({ ...common, type: 'inversion' });

// 200 points over the usual 40 mm, with the slice moved by 0.4 mm and B1 at 110 %.
const positions = Array.from({ length: 200 }, (_, j) => (j - 100) / 5);
const spinsOf = ({ waveform }: typeof excitation) =>
  positions.map((mm) => {
    const hz = 400 * (mm - 0.4);
    const radiansPerMm = 0.05;
    const turn = 2e-3 * Math.PI * hz * waveform!.isodelayMs + radiansPerMm * mm;
    return precess(playWaveform(waveform!, hz, [0, 0, 1], 1.1), 0, 0, -turn);
  });
const profile = spinsOf(excitation).map(([x, y]): Point => [800 * x, 800 * y]);
const coil = positions.map((mm): Point => [3 * Math.exp(-((mm / 17) ** 8)), Math.exp(-((mm / 17) ** 8))]);
const prepared = spinsOf(inversion).map(([, , z], j): Point => [z * coil[j][0], z * coil[j][1]]);

const arrayOf = (line: Point[]) =>
  complexFrom(
    line.map(([re]) => re),
    line.map(([, im]) => im),
  );
const binary = (name: string, bytes: Uint8Array) => ({ name, bytes });
const csv = (header: string, row: (point: Point, mm: number, j: number) => unknown[], line = profile) => {
  const rows = line.map((point, j) => row(point, positions[j], j));
  return binary('scan.csv', new TextEncoder().encode([header, ...rows].join('\n')));
};
const polar = ([re, im]: Point) => [Math.hypot(re, im), Math.atan2(im, re)];

function expectTruth({ fit }: ReturnType<typeof analyseMeasurement>, shiftMm = 0.4) {
  expect(fit.shiftMm).toBeCloseTo(shiftMm, 3);
  expect(fit.b1Scale).toBeCloseTo(1.1, 3);
  expect(fit.residual).toBeLessThan(1e-3);
}

describe('a measured profile', () => {
  it.each([
    ['real and imaginary columns', csv('position_mm,real,imaginary', (point, mm) => [mm, ...point])],
    ['magnitude and phase, in cm', csv('Phase (rad),Magnitude,z (cm)', (p, mm) => [...polar(p).reverse(), mm / 10])],
    ['a row of units', csv('z,re,im\ncm,-,-', (point, mm) => [mm / 10, ...point])],
    ['no header', csv('', (point, mm) => [mm, ...point])],
    [
      "NumPy's complex text",
      csv('', ([re, im]) => [`(${re.toFixed(5)}${im < 0 ? '-' : '+'}${Math.abs(im).toFixed(5)}j)`]),
    ],
    ['two coils', csv('re1,im1,re2,im2', ([re, im]) => [re, im, -im / 2, re / 2])],
    ['falling positions', csv('z,re,im', (point, _, j) => [positions[199 - j], ...point], profile.toReversed())],
    ['.npy', binary('scan.npy', serialiseNpy(arrayOf(profile)))],
    ['.mat', binary('scan.mat', serialiseMat('simulated', { te: 5, z_mm: positions, slice: arrayOf(profile) }))],
  ])('is fitted from %s', (_, measurement) => {
    const analysis = analyseMeasurement(excitation, { measurement }, { fovMm: 40 });
    expectTruth(analysis);
    expect(analysis).toMatchObject({ domain: 'profile', simulated: false, notes: [] });
    expect(analysis.fit.scale).toBeCloseTo(800, 0);
    expect(analysis.fit.phaseSlopeDegPerMm).toBeCloseTo(2.865, 2);
  });

  it('gives the thickness, ripple and phase flatness that the data have', () => {
    const measurement = csv('position_mm,real,imaginary', (point, mm) => [mm, ...point]);
    const { measured, predicted } = analyseMeasurement(excitation, { measurement });
    const sizes = profile.map((point) => polar(point)[0]);
    const top = Math.max(...sizes);
    expect(Math.abs(measured.figures.thicknessMm! - 0.2 * sizes.filter((size) => size > top / 2).length)).toBeLessThan(
      0.2,
    );
    const outside = sizes.filter(
      (_, j) => Math.abs(positions[j] - 6.4) > 2.5 * (1 + excitation.request.transitionFraction),
    );
    expect(measured.figures.stopRipple! / (Math.max(...outside) / top)).toBeCloseTo(1, 1);
    expect(predicted.figures.thicknessMm).toBeCloseTo(excitation.report.bandwidthHz / 400, 1);
    expect(predicted.figures.phaseErrorDeg).toBeGreaterThan(0.5 * excitation.report.phaseErrorDeg!);
  });

  it('is fitted from magnitudes alone, with positions that start at an edge', () => {
    const measurement = csv('Distance_(mm),Gray_Value', (point, mm) => [mm + 20, polar(point)[0]]);
    const analysis = analyseMeasurement(excitation, { measurement });
    expectTruth(analysis, 20.4);
    expect([analysis.fit.phaseSlopeDegPerMm, analysis.measured.figures.phaseErrorDeg]).toEqual([null, null]);
  });

  it('is reported when it fits only mirrored, or not at all', () => {
    const mirrored = analyseMeasurement(excitation, { measurement: csv('z,re,im', (point, mm) => [-mm, ...point]) });
    expectTruth(mirrored);
    expect(mirrored.notes.join()).toMatch(/only when mirrored/);
    const other = csv('z,signal', (_, mm) => [mm, 1 + Math.cos(mm)]);
    expect(analyseMeasurement(excitation, { measurement: other }).notes.join()).toMatch(/poorly/);
  });

  it('is divided by its reference, wherever that is kept', () => {
    const [data, reference] = [prepared, coil].map((line) => binary('scan.npy', serialiseNpy(arrayOf(line))));
    const together = binary(
      'scan.mat',
      serialiseMat('simulated', { data: arrayOf(prepared), reference: arrayOf(coil) }),
    );
    const magnitudes = csv('reference signal,prepared signal', (p, _, j) => [polar(coil[j])[0], polar(p)[0]], prepared);
    for (const files of [{ measurement: data, reference }, { measurement: together }, { measurement: magnitudes }]) {
      const analysis = analyseMeasurement(inversion, files);
      expectTruth(analysis);
      expect(analysis.measured.values[102]).toBeCloseTo(spinsOf(inversion)[102][2], 3);
      expect(analysis.measured.values[0]).toBeNull();
    }
    expect(() => analyseMeasurement(inversion, { measurement: data })).toThrow(/without its reference/);
  });

  it("pairs a prepared scan's columns by their names, in any order", () => {
    const header = 'prepared_imag,reference_real,reference_imag,prepared_real';
    const measurement = csv(header, ([re, im], _, j) => [im, ...coil[j], re], prepared);
    const analysis = analyseMeasurement(inversion, { measurement }, { fovMm: 40 });
    expectTruth(analysis);
    expect(analysis.notes).toEqual([]);
  });

  it('is reported when its reference comes second', () => {
    const measurement = csv('re1,im1,re2,im2', (point, _, j) => [...point, ...coil[j]], prepared);
    const analysis = analyseMeasurement(inversion, { measurement });
    expectTruth(analysis);
    expect(analysis.notes.join()).toMatch(/swapped/);
  });

  it.each([inversion, design({ ...common, type: 'saturation' })])(
    'tells T1 recovery from B1, given Mz itself: $request.type',
    (pulse) => {
      const spins = spinsOf(pulse);
      const measurement = csv('position_mm,mz', (_, mm, j) => [mm, 1 - 0.97 * (1 - spins[j][2])]);
      const analysis = analyseMeasurement(pulse, { measurement });
      expectTruth(analysis);
      expect(analysis.fit.recovery).toBeCloseTo(0.03, 3);
    },
  );

  it.each([excitation, inversion])('is labelled when it is the simulated example: %#', (pulse) => {
    const analysis = analyseMeasurement(pulse, {
      measurement: { ...simulatedMeasurement(pulse), name: 'renamed.csv' },
    });
    expect(analysis.simulated).toBe(true);
    expect(analysis.fit.b1Scale).toBeCloseTo(0.94, 2);
  });
});

describe('a bad measurement', () => {
  const twoArrays = serialiseMat('simulated', { first: arrayOf(profile), second: arrayOf(coil) });

  it.each([
    [csv('z,magnitude,phase', (point, mm) => [mm, ...polar(point)]), /phase has no unit/],
    [csv('', (point, mm) => [mm, ...polar(point)]), /unclear.*header row/],
    [csv('z,re,im', (point, mm) => [mm ** 3, ...point]), /not evenly spaced/],
    [csv('alpha,beta', (point) => point), /not understood/],
    [csv('signal', () => [0]), /zero throughout/],
    [csv('signal', () => [1], profile.slice(0, 10)), /32 to 8192 points/],
    [binary('long.npy', serialiseNpy(complexFrom(new Float64Array(100_000)))), /32 to 8192 points/],
    [binary('long.csv', new TextEncoder().encode('1,2\n'.repeat(1e6))), /line 9\d{3}: more than 8192 samples/],
    [binary('nan.npy', serialiseNpy(complexFrom(new Float64Array(64).fill(NaN)))), /value 1: not a finite/],
    [binary('two.mat', twoArrays), /variables: first, second/],
  ])('is refused with its cause: %#', (measurement, message) => {
    expect(() => analyseMeasurement(excitation, { measurement })).toThrow(message);
  });

  it('can be put right by naming the variable', () => {
    expectTruth(analyseMeasurement(excitation, { measurement: binary('two.mat', twoArrays) }, { variable: 'first' }));
  });

  const short = arrayOf(profile.slice(100, 164));

  it.each([
    ['table', excitation, simulatedMeasurement(excitation, { fovMm: 40, points: 48 }).bytes],
    ['prepared scan', inversion, simulatedMeasurement(inversion, { fovMm: 40, points: 48 }).bytes],
    ['.npy', excitation, serialiseNpy(short)],
    ['.mat', excitation, serialiseMat('simulated', { z_mm: positions.slice(100, 164), slice: short })],
  ])('is refused or fitted with finite numbers when it is a damaged %s', (_, pulse, source) => {
    const outcomes = { read: 0, refused: 0 };
    const wanted = { needsReference: pulse === inversion, usualPoints: 256 };
    const property = fc.property(mutations, (changes) => {
      const bytes = changes.reduce((current, change) => change(current), source);
      const files = { measurement: binary('damaged', bytes) };
      try {
        expect(readMeasurement(files, wanted).line.flat().every(Number.isFinite)).toBe(true);
        // Fitting every one would take too long.
        if (outcomes.read++ % 6 > 0) return;
        const { fit } = analyseMeasurement(pulse, files);
        expect([fit.shiftMm, fit.b1Scale, fit.scale, fit.residual].every(Number.isFinite)).toBe(true);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        outcomes.refused++;
      }
    });
    fc.assert(property, { seed: 3, numRuns: RUNS, endOnFailure: true });
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(0);
  });
});
