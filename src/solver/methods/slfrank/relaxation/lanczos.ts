import { addScaled, dot } from '../../../numerics/kernels/dense.ts';
import { allocate, withScratch } from '../../../numerics/kernels/memory.ts';

const STEPS = 20;

/** The lowest eigenvalue of a symmetric tridiagonal matrix, by bisection on its Cholesky pivots. */
function lowestOfTridiagonal(diagonal: number[], beside: number[]): number {
  let high = Math.min(...diagonal);
  let low = high - 2 * Math.max(...beside);
  for (let halving = 0; halving < 50; halving++) {
    const middle = (low + high) / 2;
    let pivot = 1;
    for (let k = 0; k < diagonal.length && pivot > 0; k++) pivot = diagonal[k] - middle - beside[k] ** 2 / pivot;
    if (pivot > 0) low = middle;
    else high = middle;
  }
  return low;
}

/** The lowest and highest eigenvalues of a symmetric operator, approached from within by the Lanczos method. */
export function eigenvalueRange(
  size: number,
  apply: (out: Float64Array, vector: Float64Array) => void,
): [number, number] {
  return withScratch(() => {
    let [previous, current, next] = [allocate(size), allocate(size), allocate(size)];
    // A fixed chirp: as good as a random start, and repeatable.
    for (let i = 0; i < size; i++) next[i] = Math.sin((i + 1) ** 2);
    let norm = Math.sqrt(dot(next, next));
    const diagonal: number[] = [];
    const beside: number[] = [];
    for (let step = 0; step < Math.min(STEPS, size) && norm > 0; step++) {
      [previous, current, next] = [current, next, previous];
      for (let i = 0; i < size; i++) current[i] /= norm;
      apply(next, current);
      addScaled(next, previous, -norm);
      beside.push(step === 0 ? 0 : norm);
      diagonal.push(dot(next, current));
      addScaled(next, current, -diagonal[step]);
      norm = Math.sqrt(dot(next, next));
    }
    const negated = diagonal.map((value) => -value);
    return [lowestOfTridiagonal(diagonal, beside), -lowestOfTridiagonal(negated, beside)];
  });
}
