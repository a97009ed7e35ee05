// M[i, j] = tr(Aᵢ·X·Aⱼ·Z), where moment i is ⟨Aᵢ, X⟩. Each Aᵢ is a few outer products of sampled cosines and sines,
// so M is a sum of entrywise products of X and Z in that basis: O(n³) in all, where dense Aᵢ would take O(n⁴).
import { addProduct, allocateMatrix, type Matrix } from '../../../numerics/kernels/dense.ts';
import { withScratch } from '../../../numerics/kernels/memory.ts';
import { rowsOf, spanOf, waveTable, type Group, type Moments, type Part, type Wave } from './moments.ts';
import { transpose } from './symmetric.ts';

/** The basis vector of a group's moment k has index first + step·k. */
interface Run {
  first: number;
  step: 0 | 1;
}

/** weight·left·rightᵀ */
interface Term {
  left: Run;
  right: Run;
  weight: number;
}

/** The basis is the corner, then the cosines and the sines on a, then those on b. */
function runOf(part: Part, wave: Wave, samples: number, firstNode: number): Run {
  if (part === 'one') return { first: 0, step: 0 };
  return { first: 1 + ((part === 'a' ? 0 : 2) + (wave === 'cos' ? 0 : 1)) * samples + firstNode, step: 1 };
}

/** cos(p − q) = cos p·cos q + sin p·sin q, and sin(p − q) = sin p·cos q − cos p·sin q. */
const EXPANSIONS: Record<Wave, [Wave, Wave, number][]> = {
  cos: [
    ['cos', 'cos', 1],
    ['sin', 'sin', 1],
  ],
  sin: [
    ['sin', 'cos', 1],
    ['cos', 'sin', -1],
  ],
};

function termsOf({ pairs, wave, firstNode }: Group, samples: number): Term[] {
  return pairs.flatMap(([p, q]) =>
    EXPANSIONS[wave].flatMap(([pWave, qWave, weight]) => {
      if (q === 'one' && qWave === 'sin') return [];
      const left = runOf(p, pWave, samples, firstNode);
      const right = runOf(q, qWave, samples, firstNode);
      if (p === q) return [{ left, right, weight }];
      return [
        { left, right, weight: weight / 2 },
        { left: right, right: left, weight: weight / 2 },
      ];
    }),
  );
}

/** out ← Tᵀ·Y, for the basis T. */
function project(out: Matrix, y: Matrix, waves: Matrix): void {
  const samples = waves.columns;
  out.data.fill(0).set(rowsOf(y, 0, 1).data);
  for (const part of ['a', 'b'] as const) {
    const { first } = runOf(part, 'cos', samples, 0);
    addProduct(rowsOf(out, first, 2 * samples), waves, rowsOf(y, ...spanOf(part, samples)));
  }
}

/** Tᵀ·Y·T */
function inBasis(y: Matrix, waves: Matrix): Matrix {
  const size = 2 * y.rows - 1;
  const result = allocateMatrix(size, size);
  withScratch(() => {
    const tall = allocateMatrix(size, y.rows);
    const wide = allocateMatrix(y.rows, size);
    project(tall, y, waves);
    transpose(wide, tall);
    project(result, wide, waves);
  });
  return result;
}

/** Adds tr(p·X·q·Z) = X[p.right, q.left]·Z[p.left, q.right] over a block of M. */
function addTerms(out: Matrix, rows: Group, columns: Group, p: Term, q: Term, x: Matrix, z: Matrix): void {
  const weight = p.weight * q.weight;
  const [target, xData, zData, xStep, zStep] = [out.data, x.data, z.data, q.left.step, q.right.step];
  for (let i = 0; i < rows.count; i++) {
    const skipped = rows === columns ? i : 0;
    const row = (rows.offset + i) * out.columns + columns.offset;
    const end = row + columns.count;
    let xAt = (p.right.first + p.right.step * i) * x.columns + q.left.first + xStep * skipped;
    let zAt = (p.left.first + p.left.step * i) * z.columns + q.right.first + zStep * skipped;
    for (let at = row + skipped; at < end; at++, xAt += xStep, zAt += zStep) {
      target[at] += weight * xData[xAt] * zData[zAt];
    }
  }
}

/** Returns a function that writes the upper triangle of M. */
export function createSchur({ samples, groups }: Moments): (out: Matrix, x: Matrix, z: Matrix) => void {
  const waves = allocateMatrix(2 * samples, samples);
  waves.data.set(waveTable('cos', samples, 0, samples).data);
  waves.data.set(waveTable('sin', samples, 0, samples).data, samples * samples);
  const expanded = Object.values(groups).map((group) => ({ group, terms: termsOf(group, samples) }));
  return (out, x, z) =>
    withScratch(() => {
      const [xInBasis, zInBasis] = [inBasis(x, waves), inBasis(z, waves)];
      out.data.fill(0);
      expanded.forEach((rows, index) => {
        for (const columns of expanded.slice(index)) {
          for (const p of rows.terms) {
            for (const q of columns.terms) addTerms(out, rows.group, columns.group, p, q, xInBasis, zInBasis);
          }
        }
      });
    });
}
