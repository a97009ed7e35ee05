import { describe, expect, it } from 'vitest';
import { exportPulse, importPulse, inspectFiles, MAX_FILE_BYTES, writePulseFile } from '../../src/formats/index.ts';
import { playWaveform } from '../support/bloch.ts';
import { decoded, designed, flipAt, textFile, textOf } from './support.ts';

const rows = (count: number, row: (j: number) => (number | string)[], separator = ' ') =>
  `${Array.from({ length: count }, (_, j) => row(j).join(separator)).join('\n')}\n`;

const BLOCK_PULSE = `[VERSION]\nmajor 1\nminor 4\nrevision 2\n\n[DEFINITIONS]\nAdcRasterTime 1e-07\nBlockDurationRaster 1e-05
GradientRasterTime 1e-05\nRadiofrequencyRasterTime 1e-06\n\n[BLOCKS]\n1 100 1 0 0 0 0 0\n\n[RF]\n1 500 1 2 3 0 0 0\n
[SHAPES]\n\nshape_id 1\nnum_samples 2\n1\n1\n\nshape_id 2\nnum_samples 2\n0\n0\n\nshape_id 3\nnum_samples 2\n0\n1000\n`;

describe('a constant pulse', () => {
  it.each([
    ['a.seq', BLOCK_PULSE, {}],
    ['a.csv', 'time_ms,amplitude\n0,1\n1,1\n', { flipDeg: 180 }],
    ['a.RF', '0 1023 1\n0 1023 1\n', { durationMs: 1, flipDeg: 180 }],
  ])('of 1 ms and 180°, stored as two end points in %s, is 500 Hz and 11.74 µT', (name, text, options) => {
    const { report } = importPulse([textFile(name, text)], options);
    expect([report.durationMs, report.peakHz, report.peakUt]).toEqual([
      1,
      expect.closeTo(500, 1),
      expect.closeTo(11.74, 2),
    ]);
  });

  it.each([
    [90, 13.7],
    [180, 7.99],
  ])('of 100 µs and %i° is %f kHz wide', (flipDeg, widthKhz) => {
    const { report } = importPulse([textFile('a.txt', '1\n1\n')], { durationMs: 0.1, flipDeg });
    expect(report.bandwidthHz / 1000 / widthKhz).toBeCloseTo(1, 2);
  });
});

it('reports a hyperbolic secant as an inversion, not by its area', () => {
  const sech = (j: number) => 1 / Math.cosh(800 * 0.012 * ((j + 0.5) / 500 - 0.5));
  const text = rows(500, (j) => [sech(j), 4.9 * Math.log(sech(j)), `; (${j})`]);
  const { request, report, waveform } = importPulse([textFile('hs', text)], { durationMs: 12, peakUt: 20 });
  expect(request.type).toBe('inversion');
  expect(playWaveform(waveform!, 0)[2]).toBeCloseTo(-0.999, 2.7);
  expect(report.bandwidthHz).toBeCloseTo(1244, -1);
});

it('calibrates a band at +2 kHz at its own centre', () => {
  const { files } = exportPulse(designed({ offsetHz: 2000, durationMs: 4 }), 'siemens');
  const foreign = textFile('a.pta', textOf(files[0]).replace(/slfrank.*/, ''));
  const { waveform, request } = importPulse([foreign], { durationMs: 4, flipDeg: 90 });
  expect(request.offsetHz).toBeCloseTo(2000, -1);
  expect(flipAt(waveform!, 2000)).toBeCloseTo(90, 1);
});

it('keeps the flip and the slice when it stretches a pulse, and says so', () => {
  const { report } = importPulse(exportPulse(designed(), 'ge').files, { durationMs: 4 });
  expect(report.centreFlipDeg).toBeCloseTo(designed().report.centreFlipDeg, 1);
  expect(report.gradientMtPerM).toBeCloseTo(designed().report.gradientMtPerM / 2, 4);
  expect(report.notes.join()).toMatch(/Stretched from the file's 2 ms/);
});

it('averages a pulse of too many samples down, keeping its area', () => {
  const { waveform, report } = importPulse([textFile('a.txt', '1\n3\n'.repeat(20_000))], {
    durationMs: 40,
    unit: 'hz',
  });
  expect([waveform!.reHz.length, waveform!.reHz[0], waveform!.dwellUs]).toEqual([20_000, 2, 2]);
  expect(report.notes.join()).toMatch(/averaged/);
});

it('takes our own pulse file as it is', () => {
  const files = [{ name: 'p.json', bytes: writePulseFile(designed()) }];
  expect(inspectFiles(files)).toMatchObject({ format: 'slfrank', candidates: [{ asks: [], durationMs: 2 }] });
  expect(importPulse(files).id).toBe(designed().id);
});

describe('Varian rows', () => {
  it('repeat by their durations, and a duration of 0 is no sample', () => {
    const { stored } = decoded([textFile('a.RF', '0 1023 0\n0 100 2 1\n180 50 3\n')]);
    expect([...stored.rf.re]).toEqual([100, 100, -50, -50, -50]);
  });

  it('with a gradient in the third column give a warning', () => {
    expect(decoded([textFile('a.RF', '0 100 0.5\n0 50 0.7\n')]).warnings[0]).toMatch(/may be a gradient/);
  });
});

describe('a bad file', () => {
  it.each(['siemens', 'bruker', 'varian', 'csv', 'pulseq', 'toppe', 'mat', 'npy', 'text'])(
    'cut short is refused: %s',
    (id) => {
      const [file, ...others] = exportPulse(designed(), id).files;
      for (const share of [0.5, 0.9]) {
        const cut = { ...file, bytes: file.bytes.subarray(0, Math.floor(share * file.bytes.length)) };
        expect(() => importPulse([cut, ...others])).toThrow(/cut short|line \d+/);
      }
    },
  );

  it.each([
    ['empty', textFile('a.pta', ''), /a\.pta: the file is empty/],
    ['prose', textFile('a.txt', 'Dear colleague,\nhere is the pulse.'), /no rows of numbers/],
    [
      'a picture',
      { name: 'a.png', bytes: Uint8Array.from({ length: 999 }, (_, j) => (j * j * 37) % 251) },
      /no known format/,
    ],
    ['silent', textFile('a.txt', '0\n0\n0\n'), /every sample is zero/],
    ['a gradient shape', textFile('g', '##TITLE= g\n##XYPOINTS= (X++(Y..Y))\n0.1\n0.2\n##END='), /gradient shape/],
    ['a request', textFile('r.json', '{"type":"excitation"}'), /a request, not a pulse/],
    ['oversized', { name: 'a.mat', bytes: new Uint8Array(MAX_FILE_BYTES + 1) }, /over the limit of 64 MB/],
    ['a billion time steps', textFile('a.RF', '0 1023 1\n0 5 1000000000\n'), /more than 1048576 samples/],
  ])('is refused with the cause: %s', (_, file, message) => {
    expect(() => importPulse([file], { durationMs: 1, flipDeg: 90 })).toThrow(message);
  });
});
