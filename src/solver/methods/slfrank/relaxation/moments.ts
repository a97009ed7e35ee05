// The limits see X only through four trigonometric polynomials. Their values at ωₖ = 2πk/(2n − 1) are the moments.
import { allocateMatrix, multiplyVector, type Matrix } from '../../../numerics/kernels/dense.ts';
import { allocate } from '../../../numerics/kernels/memory.ts';
import type { RelaxationProblem } from './problem.ts';

/** The parts of x = (1, a, b). */
export type Part = 'one' | 'a' | 'b';
export type Wave = 'cos' | 'sin';
export type GroupName = 'corner' | 'norm' | 'power' | 'transverseRe' | 'transverseIm' | 'beta';

/** Moment k of a group is Σ wave(ωₖ·(i − j))·X[i, j], over i and j in each pair of parts. */
export interface Group {
  pairs: [Part, Part][];
  wave: Wave;
  /** The first k: a sine says nothing at ω = 0. */
  firstNode: number;
  count: number;
  /** Where its moments start in the vector of all moments. */
  offset: number;
}

export interface Moments {
  samples: number;
  groups: Partial<Record<GroupName, Group>>;
  count: number;
  /** The corner and the norm come first. They all equal 1. */
  fixedCount: number;
  /** wave(ωₖ·lag), a row for each k and a column for each lag from 1 − n to n − 1. */
  waves: Record<Wave, Matrix>;
  byLag: Float64Array;
}

export function nodeOmega(samples: number, node: number): number {
  return (2 * Math.PI * node) / (2 * samples - 1);
}

/** A row for each node and a column for each of `columns` lags, from `firstLag` up. */
export function waveTable(wave: Wave, samples: number, firstLag: number, columns: number): Matrix {
  const table = allocateMatrix(samples, columns);
  for (let k = 0; k < samples; k++) {
    for (let j = 0; j < columns; j++) table.data[k * columns + j] = Math[wave](nodeOmega(samples, k) * (firstLag + j));
  }
  return table;
}

export function createMoments({ samples, power, transverse, beta }: RelaxationProblem): Moments {
  const groups: Moments['groups'] = {};
  let offset = 0;
  const add = (name: GroupName, wave: Wave, ...pairs: [Part, Part][]): void => {
    const firstNode = wave === 'sin' ? 1 : 0;
    const count = name === 'corner' ? 1 : samples - firstNode;
    groups[name] = { pairs, wave, firstNode, count, offset };
    offset += count;
  };
  add('corner', 'cos', ['one', 'one']);
  add('norm', 'cos', ['a', 'a'], ['b', 'b']);
  if (power.length > 0) add('power', 'cos', ['b', 'b']);
  if (transverse.length > 0) {
    add('transverseRe', 'cos', ['a', 'b']);
    add('transverseIm', 'sin', ['a', 'b']);
  }
  if (beta.length > 0) add('beta', 'cos', ['b', 'one']);
  const lags = 2 * samples - 1;
  const waves = {
    cos: waveTable('cos', samples, 1 - samples, lags),
    sin: waveTable('sin', samples, 1 - samples, lags),
  };
  return { samples, groups, count: offset, fixedCount: samples + 1, waves, byLag: allocate(lags) };
}

/** The first index of a part in x, and its length. */
export function spanOf(part: Part, samples: number): [number, number] {
  return part === 'one' ? [0, 1] : [part === 'a' ? 1 : samples + 1, samples];
}

/** `count` rows from `first`, sharing the matrix's memory. */
export function rowsOf({ columns, data }: Matrix, first: number, count: number): Matrix {
  return { rows: count, columns, data: data.subarray(first * columns, (first + count) * columns) };
}

/** out ← the moments of a symmetric X. */
export function momentsOf(out: Float64Array, { samples, groups, waves, byLag }: Moments, x: Matrix): void {
  for (const { pairs, wave, firstNode, count, offset } of Object.values(groups)) {
    byLag.fill(0);
    for (const [rowPart, columnPart] of pairs) {
      const [top, rows] = spanOf(rowPart, samples);
      const [left, columns] = spanOf(columnPart, samples);
      for (let i = 0; i < rows; i++) {
        const row = (top + i) * x.columns + left;
        for (let j = 0; j < columns; j++) byLag[samples - 1 + i - j] += x.data[row + j];
      }
    }
    multiplyVector(out.subarray(offset), rowsOf(waves[wave], firstNode, count), byLag);
  }
}

/** out ← the symmetric S with ⟨S, X⟩ = y·moments(X). */
export function adjointOf(out: Matrix, { samples, groups, waves, byLag }: Moments, y: Float64Array): void {
  const { data, columns: size } = out;
  data.fill(0);
  for (const { pairs, wave, firstNode, count, offset } of Object.values(groups)) {
    byLag.fill(0);
    const table = rowsOf(waves[wave], firstNode, count).data;
    for (let k = 0; k < count; k++) {
      const half = y[offset + k] / 2;
      for (let lag = 0; lag < byLag.length; lag++) byLag[lag] += half * table[k * byLag.length + lag];
    }
    for (const [rowPart, columnPart] of pairs) {
      const [top, rows] = spanOf(rowPart, samples);
      const [left, columns] = spanOf(columnPart, samples);
      for (let i = 0; i < rows; i++) {
        for (let j = 0; j < columns; j++) {
          const value = byLag[samples - 1 + i - j];
          data[(top + i) * size + left + j] += value;
          data[(left + j) * size + top + i] += value;
        }
      }
    }
  }
}
