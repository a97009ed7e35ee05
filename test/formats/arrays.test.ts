// The files here are built by hand from the specifications, apart from the writers under test.
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readArrays } from '../../src/formats/arrays.ts';
import { inspectFiles } from '../../src/formats/index.ts';
import { matBuilder } from './import-mat-builder.ts';
import { textFile } from './support.ts';

const named = (bytes: Uint8Array) => ({ name: 'file', bytes: new Uint8Array(bytes) });
const plain = (file) => readArrays(file).map(({ name, shape, re, im }) => [name, shape, [...re], im && [...im]]);

describe.each([true, false])('a MAT-file (little-endian: %s)', (little) => {
  const { matrix, doubles, shorts, struct, compressed, file } = matBuilder(little);

  it('gives the arrays in its structs and cells, however they are stored', () => {
    const complex = matrix(0x806, [2, 1], '', doubles(0.5, 1), shorts(-3, 4));
    const cell = matrix(1, [1, 2], 'c', matrix(5, [9, 9], ''), struct('', { rf: complex }));
    expect(plain(file(compressed(cell), matrix(6, [1, 1], 'n', shorts(250))))).toEqual([
      ['c{2}.rf', [2, 1], [0.5, 1], [-3, 4]],
      ['n', [1, 1], [250], undefined],
    ]);
  });

  it('takes timing and units from names beside a pulse', () => {
    const b1_uT = matrix(6, [1, 8], '', doubles(1, 2, 3, 4, 4, 3, 2, 1));
    const { candidates } = inspectFiles([file(struct('p', { b1_uT, dt_us: matrix(6, [1, 1], '', shorts(50)) }))]);
    expect(candidates).toMatchObject([{ key: 'p.b1_uT', durationMs: 0.4, peakUt: 4, asks: [] }]);
  });

  it('offers an amplitude with its phase first, and takes no bare name for a unit', () => {
    const vector = (name, value) => matrix(6, [8, 1], name, doubles(...Array(8).fill(value)));
    const { candidates } = inspectFiles([file(vector('g', 1), vector('rho_G', 0.1), vector('theta_deg', 90))]);
    expect(candidates.map(({ key, peakUt }) => [key, peakUt && Math.round(peakUt)])).toEqual([
      ['rho_G+theta_deg', 10],
      ['rho_G', 10],
      ['g', null],
      ['theta_deg', null],
    ]);
    expect(candidates[0].preview.phaseDeg[0]).toBeCloseTo(90, 9);
  });

  it('refuses a size that its values do not fill', () => {
    expect(() => readArrays(file(matrix(6, [2 ** 30, 2], 'x', doubles(1))))).toThrow(
      /byte 128: its size does not match/,
    );
  });
});

it('stops unpacking a MAT-file at the size limit', () => {
  const { compressed, matrix, file } = matBuilder(true);
  const megabyte = compressed(matrix(5, [1, 1], 'sparse', Buffer.alloc(2 ** 20)));
  expect(() => readArrays(file(...Array(65).fill(megabyte)))).toThrow(/too many bytes/);
});

it.each(['MATLAB 7.3 MAT-file', '# Created by Octave 7.3.0\n1 2'])(
  'says how to save %j so that it can be read',
  (start) => {
    expect(() => readArrays(textFile('a.mat', start.padEnd(600)))).toThrow(/'-v7'/);
  },
);

describe('a NumPy file', () => {
  const npy = (descr, order, shape, data: Buffer) => {
    const header = `{'descr': ${descr}, 'fortran_order': ${order}, 'shape': ${shape}, }\n`;
    return Buffer.concat([
      Buffer.from(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`, 'latin1'),
      data,
    ]);
  };
  const floats = Buffer.from(Float32Array.of(1, 2, 3, 4, 5, 6).buffer);

  it.each([
    [npy("'<f4'", 'False', '(3, 2)', floats), [[3, 2], [1, 3, 5, 2, 4, 6], undefined]],
    [npy("'<f4'", 'True', '(3, 2)', floats), [[3, 2], [1, 2, 3, 4, 5, 6], undefined]],
    [npy("'>c8'", 'False', '(3,)', Buffer.from(floats).swap32()), [[3], [1, 3, 5], [2, 4, 6]]],
  ])('is read in any order and byte order (%#)', (bytes, expected) => {
    expect(plain(named(bytes))).toEqual([['', ...expected]]);
    expect(plain(named(zipSync({ 'rf.npy': bytes })))).toEqual([['rf', ...expected]]);
  });

  it.each([
    [npy("'|O'", 'False', '(1,)', floats), /not a plain number/],
    [npy("'<f8'", 'False', '(99999999999,)', floats), /more than/],
    [npy("'<f8'", 'False', '(4,)', floats), /cut short/],
  ])('is refused with the cause (%#)', (bytes, message) => {
    expect(() => readArrays(named(bytes))).toThrow(message);
  });
});
