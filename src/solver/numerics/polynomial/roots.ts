// Roots in z of Σ c[j]·z⁻ʲ, and their reflection in the unit circle, which keeps the magnitude on it.
import { complexFrom, complexZeros, peakOf, type ComplexArray } from '../complex.ts';
import { powerSpectrumOf, transformSize } from './fourier.ts';

export interface Root {
  re: number;
  im: number;
}

const MAX_SWEEPS = 200;

function divide(re: number, im: number, byRe: number, byIm: number): Root {
  const square = byRe * byRe + byIm * byIm;
  return { re: (re * byRe + im * byIm) / square, im: (im * byRe - re * byIm) / square };
}

/** p′/p for p = Σ c[j]·z^(degree − j), or undefined where p is zero to rounding. Outside the circle it works in 1/z. */
function logarithmicSlope(c: ComplexArray, re: number, im: number, noise: number): Root | undefined {
  const degree = c.re.length - 1;
  const outside = re * re + im * im > 1;
  const x = outside ? divide(1, 0, re, im) : { re, im };
  let [valueRe, valueIm, slopeRe, slopeIm] = [0, 0, 0, 0];
  for (let j = 0; j <= degree; j++) {
    const k = outside ? degree - j : j;
    const nextSlope = slopeRe * x.re - slopeIm * x.im + valueRe;
    slopeIm = slopeRe * x.im + slopeIm * x.re + valueIm;
    slopeRe = nextSlope;
    const nextValue = valueRe * x.re - valueIm * x.im + c.re[k];
    valueIm = valueRe * x.im + valueIm * x.re + c.im[k];
    valueRe = nextValue;
  }
  if (Math.hypot(valueRe, valueIm) <= noise) return undefined;
  const ratio = divide(slopeRe, slopeIm, valueRe, valueIm);
  if (!outside) return ratio;
  return divide(degree - (ratio.re * x.re - ratio.im * x.im), -(ratio.re * x.im + ratio.im * x.re), re, im);
}

/** All roots, by the Aberth iteration: O(n²) a sweep, where the companion matrix's eigenvalues take O(n³). */
export function rootsOf(c: ComplexArray): Root[] {
  const degree = c.re.length - 1;
  const noise = Number.EPSILON * degree * peakOf(c);
  const { re, im } = complexZeros(degree);
  for (let k = 0; k < degree; k++) {
    re[k] = (1 - 1 / (degree + 1)) * Math.cos((2 * Math.PI * (k + 0.3)) / degree);
    im[k] = (1 - 1 / (degree + 1)) * Math.sin((2 * Math.PI * (k + 0.3)) / degree);
  }
  /** False once root k has settled. */
  const move = (k: number): boolean => {
    const slope = logarithmicSlope(c, re[k], im[k], noise);
    if (!slope) return false;
    for (let j = 0; j < degree; j++) {
      if (j === k) continue;
      const square = (re[k] - re[j]) ** 2 + (im[k] - im[j]) ** 2;
      slope.re -= (re[k] - re[j]) / square;
      slope.im += (im[k] - im[j]) / square;
    }
    const change = divide(1, 0, slope.re, slope.im);
    if (!Number.isFinite(change.re + change.im)) return false;
    re[k] -= change.re;
    im[k] -= change.im;
    return Math.hypot(change.re, change.im) > 1e-14;
  };
  let moving = Array.from(re.keys());
  for (let sweep = 0; sweep < MAX_SWEEPS && moving.length > 0; sweep++) moving = moving.filter(move);
  return Array.from(re, (value, k) => ({ re: value, im: im[k] }));
}

/** Roots nearer the circle than this ÷ n change nothing when reflected. */
const LEAST_DEPTH = 0.2;

/** The |β|² above which a frequency is in a pass or transition band. The lower quartile stands for the stop band. */
function passThreshold(power: Float64Array): number {
  const sorted = power.toSorted();
  const top = sorted[sorted.length - 1];
  return Math.min(Math.max(4 * sorted[sorted.length >> 2], 0.02 * top), 0.4 * top);
}

/** The roots off the unit circle at frequencies that b passes, from the lowest frequency up. */
export function passBandRoots(b: ComplexArray): Root[] {
  const count = b.re.length;
  const size = transformSize(8 * count);
  const power = powerSpectrumOf(b, size);
  const threshold = passThreshold(power);
  const angleOf = ({ re, im }: Root): number => Math.atan2(im, re);
  return rootsOf(b)
    .filter((root) => count * Math.abs(Math.log(Math.hypot(root.re, root.im))) > LEAST_DEPTH)
    .filter((root) => power[(Math.round((angleOf(root) * size) / (2 * Math.PI)) + size) % size] > threshold)
    .sort((p, q) => angleOf(p) - angleOf(q));
}

/**
 * Moves each root r to 1/r̄, by the all-pass factor (z⁻¹ − r̄)/(1 − r·z⁻¹) turned so that it is 1 at ω = 0.
 * The division runs in whichever direction damps rounding.
 */
export function reflectRoots(b: ComplexArray, roots: Root[]): ComplexArray {
  const { re, im } = complexFrom(b.re, b.im);
  const count = re.length;
  for (const root of roots) {
    const outside = root.re ** 2 + root.im ** 2 > 1;
    const r = outside ? divide(1, 0, root.re, root.im) : root;
    const turn = divide(1 - r.re, -r.im, 1 - r.re, r.im);
    let [lastRe, lastIm] = [0, 0];
    for (let step = 0; step < count; step++) {
      const j = outside ? count - 1 - step : step;
      const quotientRe = re[j] + r.re * lastRe - r.im * lastIm;
      const quotientIm = im[j] + r.re * lastIm + r.im * lastRe;
      const productRe = lastRe - r.re * quotientRe - r.im * quotientIm;
      const productIm = lastIm - r.re * quotientIm + r.im * quotientRe;
      re[j] = turn.re * productRe - turn.im * productIm;
      im[j] = turn.re * productIm + turn.im * productRe;
      lastRe = quotientRe;
      lastIm = quotientIm;
    }
  }
  return { re, im };
}

/**
 * A minimum-phase b given a nearly quadratic phase, at the same magnitude. Each reflected root delays the frequencies
 * beside it, so the share of roots reflected rises steadily from none at one edge of the band to all at the other.
 */
export function withQuadraticPhase(b: ComplexArray): ComplexArray {
  const roots = passBandRoots(b);
  const reflectedBefore = (k: number): number => Math.round((k * k) / (2 * roots.length));
  return reflectRoots(
    b,
    roots.filter((_, k) => reflectedBefore(k + 1) > reflectedBefore(k)),
  );
}
