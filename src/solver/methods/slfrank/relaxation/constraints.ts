// Each limit as h − G·r in a second-order cone of unit size, where r is the moments. G interpolates between the nodes.
import {
  addCombinationAt,
  addProduct,
  addScaled,
  allocateMatrix,
  multiplyVector,
  type Matrix,
} from '../../../numerics/kernels/dense.ts';
import { allocate, withScratch } from '../../../numerics/kernels/memory.ts';
import { scaled, type Scaling } from './cones.ts';
import { nodeOmega, rowsOf, type Group, type Moments } from './moments.ts';
import type { DiscLimit, RelaxationProblem } from './problem.ts';
import { mirror } from './symmetric.ts';

/** The part of G for limits of one kind. Each has one row (a cone's head) or two (its tail). */
export interface Block {
  rows: Matrix;
  rowsPerCone: 1 | 2;
  firstCone: number;
  /** Counted from the first moment that is not fixed. */
  firstMoment: number;
}

export interface Constraints {
  blocks: Block[];
  h: Float64Array;
}

/** The weight of the node at distance x in a polynomial's value: Σ cos(jx)/(2n − 1) over |j| < n. */
function dirichlet(samples: number, x: number): number {
  const length = 2 * samples - 1;
  return Math.abs(x) < 1e-12 ? 1 : Math.sin((length * x) / 2) / (length * Math.sin(x / 2));
}

/** The same for the imaginary part of a causal polynomial, given its real part: −2·Σ sin(jx)/(2n − 1) over j < n. */
function conjugateDirichlet(samples: number, x: number): number {
  if (Math.abs(x) < 1e-12) return 0;
  return (-2 * Math.sin((samples * x) / 2) * Math.sin(((samples - 1) * x) / 2)) / ((2 * samples - 1) * Math.sin(x / 2));
}

export function createConstraints(problem: RelaxationProblem, { groups, fixedCount }: Moments): Constraints {
  const { samples, power, transverse, beta } = problem;
  const h = allocate(3 * (power.length + transverse.length + beta.length));
  const blocks: Block[] = [];
  let cone = 0;

  const addBlock = (cones: number, rowsPerCone: 1 | 2, { offset }: Group, columns: number): Matrix => {
    const rows = allocateMatrix(cones * rowsPerCone, columns);
    blocks.push({ rows, rowsPerCone, firstCone: cone, firstMoment: offset - fixedCount });
    return rows;
  };
  const weights = ({ wave, firstNode, count }: Group, omega: number, scale: number, kernel = dirichlet): number[] =>
    Array.from({ length: count }, (_, k) => {
      const node = nodeOmega(samples, firstNode + k);
      const mirrored = node === 0 ? 0 : kernel(samples, omega + node);
      return scale * (kernel(samples, omega - node) + (wave === 'cos' ? mirrored : -mirrored));
    });
  const addDiscs = (discs: DiscLimit[], real: Group, imaginary: Group, scale: number): void => {
    const shift = imaginary.offset - real.offset;
    const { data, columns } = addBlock(discs.length, 2, real, shift + imaginary.count);
    const kernel = imaginary === real ? conjugateDirichlet : dirichlet;
    discs.forEach(({ omega, re, im, radius }, k) => {
      data.set(weights(real, omega, scale / radius), 2 * k * columns);
      data.set(weights(imaginary, omega, scale / radius, kernel), (2 * k + 1) * columns + shift);
      h.set([1, re / radius, im / radius], 3 * cone++);
    });
  };

  if (groups.power) {
    const { data } = addBlock(power.length, 1, groups.power, samples);
    for (const [k, { omega, side, bound }] of power.entries()) {
      const scale = (side === 'at most' ? 1 : -1) / Math.min(bound, 1 - bound);
      data.set(weights(groups.power, omega, scale), k * samples);
      h[3 * cone++] = scale * bound;
    }
  }
  if (groups.transverseRe && groups.transverseIm) addDiscs(transverse, groups.transverseRe, groups.transverseIm, 2);
  if (groups.beta) addDiscs(beta, groups.beta, groups.beta, 1);
  return { blocks, h };
}

/** Where a block's row lies in a vector of cones. */
function slotOf({ rowsPerCone, firstCone }: Block, row: number): number {
  return rowsPerCone === 1 ? 3 * (firstCone + row) : 3 * (firstCone + (row >> 1)) + 1 + (row & 1);
}

/** G·r, for the free moments r in kernel memory. */
export function applyConstraints({ blocks, h }: Constraints, free: Float64Array): Float64Array {
  const out = new Float64Array(h.length);
  withScratch(() => {
    for (const block of blocks) {
      const values = allocate(block.rows.rows);
      multiplyVector(values, block.rows, free.subarray(block.firstMoment));
      for (let row = 0; row < values.length; row++) out[slotOf(block, row)] = values[row];
    }
  });
  return out;
}

/** out += Gᵀ·z */
export function addTransposed(out: Float64Array, { blocks }: Constraints, z: Float64Array): void {
  withScratch(() => {
    for (const block of blocks) {
      const { rows, columns, data } = block.rows;
      const values = allocate(rows);
      for (let row = 0; row < rows; row++) values[row] = z[slotOf(block, row)];
      const target = out.subarray(block.firstMoment).byteOffset;
      addCombinationAt(target, data.byteOffset, columns, values.byteOffset, 1, rows, columns);
    }
  });
}

/** Rows B with BᵀB = GᵀW⁻²G, through the Cholesky factor of each cone's part of W⁻². */
function scaledRows(block: Block, columnsOfWeight: Float64Array[]): Matrix {
  const out = allocateMatrix(block.rows.rows, block.rows.columns);
  const add = (to: number, from: number, scale: number): void =>
    addScaled(rowsOf(out, to, 1).data, rowsOf(block.rows, from, 1).data, scale);
  for (let row = 0; row < out.rows; row += block.rowsPerCone) {
    const slot = slotOf(block, row);
    const column = columnsOfWeight[slot % 3];
    const pivot = Math.sqrt(column[slot]);
    add(row, row, pivot);
    if (block.rowsPerCone === 1) continue;
    const coupling = column[slot + 1] / pivot;
    add(row, row + 1, coupling);
    add(row + 1, row + 1, Math.sqrt(Math.max(columnsOfWeight[2][slot + 1] - coupling * coupling, 0)));
  }
  return out;
}

/** out ← GᵀW⁻²G, which is block diagonal. */
export function constraintCurvature(out: Matrix, { blocks, h }: Constraints, scaling: Scaling): void {
  const columnsOfWeight = [0, 1, 2].map((axis) => {
    const unit = new Float64Array(h.length);
    for (let k = axis; k < unit.length; k += 3) unit[k] = 1;
    return scaled(scaling, -1, scaled(scaling, -1, unit));
  });
  for (const block of blocks) {
    withScratch(() => {
      const rows = scaledRows(block, columnsOfWeight);
      const square = allocateMatrix(rows.columns, rows.columns);
      addProduct(square, rows, rows, { transposeA: true, upperOnly: true });
      mirror(square);
      for (let i = 0; i < square.rows; i++) {
        out.data.set(rowsOf(square, i, 1).data, (block.firstMoment + i) * out.columns + block.firstMoment);
      }
    });
  }
}
