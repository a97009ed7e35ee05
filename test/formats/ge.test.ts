import { describe, expect, it } from 'vitest';
import { wrapIpg } from '../../src/formats/ge/container.ts';
import { quantiseRf } from '../../src/formats/ge/samples.ts';
import { statisticsOf } from '../../src/formats/ge/statistics.ts';
import { exportPulse, importPulse, inspectFiles, partnerNames } from '../../src/formats/index.ts';
import { complexFrom } from '../../src/solver/numerics/complex.ts';
import { datFields, decoded, designed, shortsOf, textFile, textOf } from './support.ts';

const samplesOf = ({ bytes }) => shortsOf(bytes.subarray(64, -4));

it('computes known checksums', () => {
  const checksum = (samples) => Buffer.from(wrapIpg(samples).subarray(-4));
  expect(checksum([]).readInt32BE()).toBe(-1229998010);
  expect(checksum([0, 32766, -16384, 0]).readUInt32BE()).toBe(0xf6af3838);
});

it('rounds halves away from zero, to even values, and never wraps', () => {
  const { rho } = quantiseRf(complexFrom([0.5, -0.5, 16384, -16384]), 16383, { signed: true, carry: false });
  expect([...rho]).toEqual([2, -2, 32766, -32766]);
});

describe('statistics', () => {
  it("reproduce GE's table for its 3.2 ms sinc", () => {
    const times = Array.from({ length: 400 }, (_, j) => (2 * j + 1) / 400 - 1);
    const sinc = times.map(
      (t) => (Math.sin(2 * Math.PI * t) / (2 * Math.PI * t)) * (0.54 + 0.46 * Math.cos(Math.PI * t)),
    );
    const found = statisticsOf(complexFrom(sinc), 0.0732, 3200);
    const table = { area: 0.2506, abswidth: 0.2852, effwidth: 0.2012, max_int_b1_sqr: 0.00345, max_rms_b1: 0.0328 };
    for (const [label, value] of Object.entries({ ...table, maxpw: 0.5, dtycyc: 0.5 })) {
      expect(found[label] / value, label).toBeCloseTo(1, 2);
    }
  });

  it('give a constant 0.1 G pulse an RMS of 0.1 G', () => {
    const pulse = importPulse([textFile('flat.txt', '1\n'.repeat(100))], { durationMs: 0.4, peakUt: 10 });
    expect(datFields(exportPulse(pulse, 'ge').files)).toMatchObject({
      max_b1: 0.1,
      max_rms_b1: 0.1,
      max_int_b1_sqr: 0.004,
    });
  });

  it('describe the padded file when the count is odd', () => {
    const pulse = designed({ durationMs: 2.002, rasterUs: 2 });
    const { files, figures } = exportPulse(pulse, 'ge');
    const [rho, dat] = [samplesOf(files[0]), datFields(files)];
    expect([rho.length, rho.at(-1), dat.res, dat.pw]).toEqual([1002, 0, 1002, 2004]);
    expect(dat.isodelay).toBe(Math.round(1000 * pulse.waveform!.isodelayMs + 2));
    expect(dat.effwidth).toBeCloseTo(rho.reduce((sum, value) => sum + (value / 32766) ** 2, 0) / 1002, 7);
    expect(dat.max_rms_b1 * 100).toBeCloseTo(figures.rmsUt, 4);
    expect(figures.limitsMet).toBe(true);
  });

  it('are 1H equivalents for 13C', () => {
    const [proton, carbon] = [designed(), designed({ nucleus: '13C' })].map((p) =>
      datFields(exportPulse(p, 'ge').files),
    );
    for (const label of ['max_b1', 'max_rms_b1', 'max_int_b1_sqr']) expect(carbon[label]).toBeCloseTo(proton[label], 7);
    expect(carbon['nom_thk(mm)']).toBeCloseTo(5 / 3.976, 3);
    expect(carbon.a_gzs / proton.a_gzs).toBeCloseTo(3.976, 3);
  });
});

it('writes a real pulse as signed amplitude with no phase', () => {
  const [rho, phase] = exportPulse(designed(), 'ge').files.slice(0, 2).map(samplesOf);
  expect([Math.max(...rho), Math.min(...rho) < 0, rho.some((value) => value % 2)]).toEqual([32766, true, false]);
  expect(new Set(phase)).toEqual(new Set([0]));
});

it.each([
  ['A', 'Spectral-Spatial res pw nom_flip abswidth', 22],
  ['B', 'extgradfile res pw nom_flip abswidth', 13],
  ['C', 'abswidth effwidth area dtycyc maxpw', 14],
])('writes field order %s, and reads it with or without labels', (fieldOrder, start, count) => {
  const { files } = exportPulse(designed(), 'ge', { fieldOrder });
  const labels = Object.keys(datFields(files));
  expect([labels.slice(0, 5).join(' '), labels.length]).toEqual([start, count]);
  const bare = textFile('p.dat', textOf(files[3]).replace(/#.*/g, ''));
  for (const dat of [files[3], bare]) {
    expect(decoded([files[0], dat]).peakHz).toBeCloseTo(designed().report.peakHz, 2);
    expect(decoded([files[0], dat]).dwellUs).toBe(4);
  }
});

it('takes duration and B1 from an extended header, whose last sample is the end flag', () => {
  const [rho] = exportPulse(designed(), 'ge', { container: 'extended' }).files;
  expect(samplesOf(rho).slice(-2)).toEqual([0, 1]);
  expect(decoded([rho]).dwellUs).toBe(4);
  expect(decoded([rho]).peakHz).toBeCloseTo(designed().report.peakHz, 4);
});

describe('a file without a header', () => {
  const raw = () => exportPulse(designed(), 'ge', { container: 'raw' }).files[0];

  it('is known by its content, and asks for what it lacks', () => {
    const { format, candidates } = inspectFiles([{ ...raw(), name: 'wave' }]);
    expect([format, candidates[0].asks.map(({ option }) => option)]).toEqual(['ge', ['durationMs', 'amplitude']]);
  });

  it('asks about little-endian samples', () => {
    const files = [{ name: 'a.rho', bytes: new Uint8Array(Buffer.from(raw().bytes).swap16()) }];
    expect(() => importPulse(files, { durationMs: 2, flipDeg: 90 })).toThrow(/little-endian/);
    expect(decoded(files, { byteOrder: 'little' }).shape).toEqual(decoded([raw()]).shape);
  });
});

it('reports a wrong checksum, a cut file and a partner that does not fit', () => {
  const [rho, phase, , dat] = exportPulse(designed(), 'ge').files;
  expect(decoded([{ ...rho, bytes: rho.bytes.with(100, 1) }, phase]).warnings).toEqual([
    expect.stringMatching(/checksum/),
  ]);
  expect(() => decoded([{ ...rho, bytes: rho.bytes.subarray(0, 500) }])).toThrow(/byte 500.*cut short/);
  expect(() => decoded([rho, { ...phase, bytes: wrapIpg([0, 0]) }])).toThrow(/2 samples, but .* holds 500/);
  expect(() => decoded([dat])).toThrow(/together with .*\.rho/);
});

it('finds partners whatever their letter case', () => {
  const folder = ['P.RHO', 'p.Theta', 'P.DAT', 'p.json', 'other.pha', 'p.i'];
  expect(partnerNames('P.RHO', folder)).toEqual(['p.Theta', 'P.DAT']);
  expect(partnerNames('p.json', folder)).toEqual([]);
});

it('warns not to play the gradient of a pulse that selects a chemical shift', () => {
  const warningsOf = (asked = {}) => exportPulse(designed({ method: 'slr', ...asked }), 'ge').warnings.join();
  expect(warningsOf({ offsetPpm: -3.45, fieldT: 3 })).toMatch(/play no gradient/);
  expect(warningsOf()).not.toMatch(/play no gradient/);
});
