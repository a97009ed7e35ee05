// Pulses whose gradient belongs to them, written and then played on the tests' own spins.
import { describe, expect, it } from 'vitest';
import { exportPulse, FORMATS } from '../../src/formats/index.ts';
import { readArrays } from '../../src/formats/arrays.ts';
import { parseSequence } from '../../src/formats/pulseq/parse.ts';
import { design } from '../../src/solver/index.ts';
import type { Waveform } from '../../src/solver/model/pulse.ts';
import { flipDegOf, playWaveform } from '../support/bloch.ts';
import { twoBands, waterFlyback } from './stored.ts';
import { roomFor } from './support.ts';

const spinAt = (waveform: Waveform, mm: number, hz = 0, b1 = 1) =>
  playWaveform(waveform, (j) => hz + 42.576 * mm * waveform.gradientMtPerM![j], [0, 0, 1], b1);
const across = (from: number, to: number, count = 25) =>
  Array.from({ length: count }, (_, j) => from + ((to - from) * j) / (count - 1));
const WITH_GRADIENT = ['ge', 'toppe', 'pulseq', 'csv', 'text', 'mat', 'npy'];
const ROUTES = [...FORMATS.map(({ id }) => [id, {}] as const), ['pulseq', { pulseqVersion: '1.4' }] as const];

describe.each(ROUTES)('%s %o', (id, options) => {
  const exported = (pulse) => exportPulse(pulse, id, { ...roomFor(pulse, id), ...options });

  it('keeps the shortest two-band pulse within its ripples and its peak', () => {
    const { waveform, figures, files, warnings } = exported(twoBands());
    const echoAt = (mm: number) => (1 - spinAt(waveform, mm)[2]) / 2;
    expect(Math.min(...across(29.25, 30.75).map(echoAt))).toBeGreaterThan(0.97);
    expect(Math.max(...across(32.25, 50, 150).map(echoAt))).toBeLessThan(0.02);
    expect([figures.limitsMet, figures.peakUt <= 20, figures.slewTPerMPerS <= 150]).toEqual([true, true, true]);
    const isBeside = !WITH_GRADIENT.includes(id);
    expect(/cannot hold a varying gradient/.test(warnings.join())).toBe(isBeside);
    if (isBeside) expect(files.at(-1)!.name).toMatch(/\.gradient\.csv$/);
    expect(warnings.join()).toMatch(/8\d(\.\d)? % of the threshold of nerve stimulation/);
  });

  it('excites water, rephased by its own gradient, and leaves fat alone', () => {
    const { waveform, instructions } = exported(waterFlyback());
    const water = [-2, 0, 2].map((mm) => spinAt(waveform, mm));
    const phases = water.map(([x, y]) => (Math.atan2(x, y) * 180) / Math.PI);
    for (const m of water) expect(Math.abs(flipDegOf(m) - 30)).toBeLessThan(1.4);
    expect(Math.abs(phases[2] - phases[0])).toBeLessThan(10);
    expect(Math.max(...across(-30, 30).map((mm) => flipDegOf(spinAt(waveform, mm, -440))))).toBeLessThan(1.15);
    expect(instructions.join()).toMatch(/add no rephaser/);
  });
});

it('adds no rephaser to a gradient that rephases itself, and keeps its samples on its own raster', () => {
  const pulse = waterFlyback();
  const { files, waveform } = exportPulse(pulse, 'pulseq');
  expect(parseSequence(files[0]).sequence.blocks.filter(({ gz }) => gz)).toHaveLength(1);
  const errors = waveform.gradientMtPerM!.map((value, j) => Math.abs(value - pulse.waveform!.gradientMtPerM![j]));
  expect(Math.max(...errors)).toBeLessThan(1e-5);
});

it('gives NumPy the gradient as an array', () => {
  const pulse = twoBands();
  const file = exportPulse(pulse, 'npy').files.find(({ name }) => name.endsWith('.gradient.npy'))!;
  expect(Array.from(readArrays(file)[0].re)).toEqual(pulse.waveform!.gradientMtPerM);
});

it('writes a GOIA pulse with its gradient and ramps, and gives its threshold', () => {
  const pulse = design({ type: 'inversion', method: 'goia-wurst', timeBandwidth: 20, sliceMm: 20, rasterUs: 8 });
  const { waveform, instructions } = exportPulse(pulse, 'ge');
  expect([waveform.gradientMtPerM![0], waveform.gradientMtPerM!.at(-1)]).toEqual([0, 0]);
  for (const b1 of [0.8, 1.2]) expect(spinAt(waveform, 3, 0, b1)[2]).toBeLessThan(-0.98);
  expect(spinAt(waveform, 20)[2]).toBeGreaterThan(0.98);
  expect(instructions.join()).toMatch(/adiabatic: its limits hold from a peak B1 of [\d.]+ µT/);
});
