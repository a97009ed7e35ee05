// A first pulse for any set of bands: β by weighted least squares, then the minimum-phase α.
import { complexFrom, complexZeros, type ComplexArray } from '../../../numerics/complex.ts';
import { allocateMatrix, cholesky, solveTransposed, solveUpper, type Matrix } from '../../../numerics/kernels/dense.ts';
import { allocate, withScratch } from '../../../numerics/kernels/memory.ts';
import { powerSpectrumOf, transformSize } from '../../../numerics/polynomial/fourier.ts';
import { minimumPhaseFromPower } from '../../../numerics/polynomial/minimum-phase.ts';
import { minimumPhaseAlpha, pulseFromBeta } from '../../../numerics/polynomial/slr.ts';
import type { Interval } from '../../../model/request/geometry.ts';

/** β should be gain·exp(i·phase) over the interval (in cycles), to within the tolerance. A phase of 0 is a symmetric β. */
export interface Aim extends Interval {
  gain: number;
  tolerance: number;
  phase: (cycles: number) => number;
}

export interface StartShape {
  samples: number;
  /** The aims are those of 0 Hz and above, and are mirrored below. */
  real: boolean;
  /** `of-transverse`: the aims' phases are those of Mxy, so β must cancel α's. `minimum`: only their gains count. */
  phase: 'of-beta' | 'of-transverse' | 'minimum';
}

const POINTS_PER_CYCLE = 6;
/** The weight of frequencies that are left free, relative to the loosest band's. It rises while β swells in a wide gap. */
const FREE_WEIGHTS = [1e-4, 1e-3, 1e-2, 0.1, 1];
const SWELLING = 1.1;

/** ∫ weight·exp(iωk) over the bands, as a Toeplitz matrix (twice the size, real parts first, if complex), factored. */
function normalMatrix(aims: Aim[], { samples: n, real }: StartShape, freeWeight: number): Matrix {
  const lags = complexZeros(n);
  lags.re[0] = freeWeight * n * Math.min(...aims.map(({ tolerance }) => tolerance ** -2));
  for (const { from, to, tolerance } of aims) {
    const width = Math.max(to - from, 1 / POINTS_PER_CYCLE);
    for (let k = 0; k < n; k++) {
      const half = (Math.PI * k * width) / n;
      const size = (width * (k === 0 ? 1 : Math.sin(half) / half)) / tolerance ** 2;
      lags.re[k] += size * Math.cos((Math.PI * k * (from + to)) / n);
      lags.im[k] += size * Math.sin((Math.PI * k * (from + to)) / n);
    }
  }
  const size = real ? n : 2 * n;
  const matrix = allocateMatrix(size, size);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      matrix.data[i * size + j] = lags.re[Math.abs(i - j)];
      if (real) continue;
      matrix.data[(n + i) * size + n + j] = lags.re[Math.abs(i - j)];
      matrix.data[i * size + n + j] = Math.sign(j - i) * lags.im[Math.abs(i - j)];
    }
  }
  cholesky(matrix);
  return matrix;
}

/** arg Σ c[j]·exp(−iωj) */
function phaseOf({ re, im }: ComplexArray, omega: number): number {
  const [cos, sin] = [Math.cos(omega), -Math.sin(omega)];
  let x = 0;
  let y = 0;
  for (let j = re.length - 1; j >= 0; j--) {
    const next = x * cos - y * sin + re[j];
    y = x * sin + y * cos + im[j];
    x = next;
  }
  return Math.atan2(y, x);
}

function fitBeta(aims: Aim[], factor: Matrix, { samples: n, real }: StartShape, alpha?: ComplexArray): ComplexArray {
  const b = allocate(2 * n);
  for (const { from, to, gain, tolerance, phase } of aims.filter((aim) => aim.gain > 0)) {
    const width = Math.max(to - from, 1 / POINTS_PER_CYCLE);
    const pieces = Math.ceil((width * POINTS_PER_CYCLE) / 2);
    // Two-point Gauss quadrature on each piece.
    for (let k = 0; k < 2 * pieces; k++) {
      const cycles = (from + to - width) / 2 + (width * ((k >> 1) + 0.5 + (k % 2 ? 1 : -1) / Math.sqrt(12))) / pieces;
      const omega = (2 * Math.PI * cycles) / n;
      const angle = phase(cycles) + (alpha ? phaseOf(alpha, omega) : 0) - (omega * (n - 1)) / 2;
      const size = (gain * width) / (2 * pieces * tolerance ** 2);
      const [cos, sin] = [Math.cos(omega), Math.sin(omega)];
      for (let j = 0, x = size * Math.cos(angle), y = size * Math.sin(angle); j < n; j++) {
        b[j] += x;
        b[n + j] += y;
        const next = x * cos - y * sin;
        y = x * sin + y * cos;
        x = next;
      }
    }
  }
  solveTransposed(factor, b);
  solveUpper(factor, b);
  return complexFrom(b.subarray(0, n), real ? undefined : b.subarray(n));
}

function topOf(b: ComplexArray): number {
  return Math.sqrt(powerSpectrumOf(b, transformSize(4 * b.re.length)).reduce((most, power) => Math.max(most, power)));
}

/** Scales β down so that it nowhere comes near 1, where α would have a zero on the unit circle. */
function belowOne(b: ComplexArray, ceiling: number, top = topOf(b)): ComplexArray {
  return top > ceiling ? complexFrom(b.re, b.im, ceiling / top) : b;
}

function betaOf(
  aims: Aim[],
  shape: StartShape,
  ceiling: number,
  freeWeight: number,
): { b: ComplexArray; swells: boolean } {
  const factor = normalMatrix(aims, shape, freeWeight);
  let b = fitBeta(aims, factor, shape);
  for (let round = 0; shape.phase === 'of-transverse' && round < 2; round++)
    b = fitBeta(aims, factor, shape, minimumPhaseAlpha(belowOne(b, ceiling), 4));
  const top = topOf(b);
  return { b: belowOne(b, ceiling, top), swells: top > SWELLING * ceiling };
}

export function leastSquaresStart(aims: Aim[], shape: StartShape): ComplexArray {
  const ceiling = Math.min(0.9995, (1 + Math.max(...aims.map(({ gain }) => gain))) / 2);
  let fitted = withScratch(() => betaOf(aims, shape, ceiling, FREE_WEIGHTS[0]));
  for (let k = 1; fitted.swells && k < FREE_WEIGHTS.length; k++)
    fitted = withScratch(() => betaOf(aims, shape, ceiling, FREE_WEIGHTS[k]));
  const beta = fitted.b;
  if (shape.phase !== 'minimum') return pulseFromBeta(beta, 8);
  // The floor keeps the logarithm finite at the stop band's zeros.
  const floor = 0.01 * Math.min(...aims.map(({ tolerance }) => tolerance)) ** 2;
  const power = powerSpectrumOf(beta, transformSize(16 * shape.samples)).map((value) => value + floor);
  return pulseFromBeta(belowOne(minimumPhaseFromPower(power, shape.samples), ceiling), 8);
}
