import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { FilterBand } from './remez.ts';

/** Keeps the normal equations definite when a wide transition leaves some taps undetermined. */
const RIDGE = 1e-13;

/** ∫ cos(2π·f·lag) df over a band */
function cosineIntegral({ from, to }: FilterBand, lag: number): number {
  if (lag === 0) return to - from;
  return (Math.sin(2 * Math.PI * to * lag) - Math.sin(2 * Math.PI * from * lag)) / (2 * Math.PI * lag);
}

/** The symmetric filter with the least Σ weight·∫ error² df. */
export function leastSquaresFilter(length: number, bands: FilterBand[]): Float64Array {
  const half = Math.ceil(length / 2);
  const lagOf = (tap: number): number => (length - 1) / 2 - tap;
  const weighted = (lag: number, factor: (band: FilterBand) => number): number =>
    bands.reduce((sum, band) => sum + band.weight * factor(band) * cosineIntegral(band, lag), 0);
  const overlap = Array.from({ length }, (_, lag) => weighted(lag, () => 1));

  // The amplitude is Σ 2·x[j]·cos(2π·f·lag), and 2·cos p·cos q = cos(p − q) + cos(p + q).
  const normal = Matrix.eye(half, half, RIDGE * overlap[0]);
  const projection = Matrix.zeros(half, 1);
  for (let i = 0; i < half; i++) {
    for (let j = 0; j < half; j++) {
      normal.set(i, j, normal.get(i, j) + overlap[Math.abs(i - j)] + overlap[lagOf(i) + lagOf(j)]);
    }
    projection.set(
      i,
      0,
      weighted(lagOf(i), ({ gain }) => gain),
    );
  }
  const solution = new CholeskyDecomposition(normal).solve(projection).getColumn(0);
  const taps = new Float64Array(length);
  solution.forEach((value, j) => {
    taps[j] += value;
    taps[length - 1 - j] += value;
  });
  return taps;
}
