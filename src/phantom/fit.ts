// Fits data(z) = amplitude · exp(i·slope·z) · reference(z) · profile(z − shift, B1), where a prepared Mz has partly recovered.
import { Matrix, pseudoInverse } from 'ml-matrix';
import { complexFrom } from '../solver/numerics/complex.ts';
import { coefficientsOf, spectrumOf, transformSize } from '../solver/numerics/polynomial/fourier.ts';
import { evenlySpaced } from '../solver/analysis/plots/axis.ts';
import { turned, type Complex } from '../solver/model/simulator/response.ts';
import { sumOf } from '../formats/polar.ts';
import { conjugate, energyOfLine, innerProduct, times, type Line } from './line.ts';
import type { ProfileModel } from './prediction.ts';

export const B1_LIMITS = [0.3, 1.8] as const;
const MOST_RECOVERY = 0.25;
const STARTS = evenlySpaced([0.4, 1.6], 13);
const MOST_ITERATIONS = 30;

export interface Profile {
  /** Evenly spaced and rising. */
  positionsMm: number[];
  line: Line;
  reference?: Line;
  /** Without phase, magnitudes are fitted; real data that go below zero count as having phase. */
  hasPhase: boolean;
}

type Unknowns = [shiftMm: number, b1Scale: number, radiansPerMm: number, recovery: number];

export interface Fit {
  shiftMm: number;
  b1Scale: number;
  /** One standard error. */
  b1Error: number;
  radiansPerMm: number;
  recovery: number;
  amplitude: Complex;
  /** The residual's energy as a fraction of the data's. */
  misfit: number;
}

/** Mz after it has gone the fraction `recovery` of its way back to M0. */
export const recovered = ([re, im]: Complex, recovery: number): Complex => [re + recovery * (1 - re), im];

/** The amplitude enters linearly, so it is solved for at each trial. */
function trial(data: Profile, model: ProfileModel, unknowns: Unknowns): { amplitude: Complex; residual: number[] } {
  const { positionsMm, line, reference, hasPhase } = data;
  const [shiftMm, b1Scale, radiansPerMm, recovery] = unknowns;
  const moved = positionsMm.map((mm) => mm - shiftMm);
  const shape = model(moved, b1Scale).map((point, j): Complex => {
    const seen = reference ? times(recovered(point, recovery), reference[j]) : point;
    return hasPhase ? turned(seen, radiansPerMm * moved[j]) : [Math.hypot(...seen), 0];
  });
  const [re, im] = innerProduct(shape, line);
  const energy = energyOfLine(shape) || 1;
  const amplitude: Complex = [re / energy, im / energy];
  const residual = new Array<number>(2 * line.length);
  shape.forEach((point, j) => {
    const [x, y] = times(point, amplitude);
    residual[2 * j] = line[j][0] - x;
    residual[2 * j + 1] = line[j][1] - y;
  });
  return { amplitude, residual };
}

const clamped = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

const squares = (values: number[]): number => sumOf(values.map((value) => value * value));

/** The shift at which the places that the pulse acts on overlap most with the prediction's. */
function roughShiftMm({ positionsMm, line, reference }: Profile, model: ProfileModel): number {
  const count = line.length;
  const stepMm = positionsMm[1] - positionsMm[0];
  // The file's positions may start at an edge, so the prediction is laid out around the isocentre.
  const originMm = positionsMm[count >> 1];
  const rest = reference ? 1 : 0;
  const centred = model(positionsMm.map((mm) => mm - originMm));
  const predicted = centred.map(([re, im]) => Math.hypot(re - rest, im));
  const found = line.map(([re, im], j) => Math.hypot(re - (reference?.[j][0] ?? 0), im - (reference?.[j][1] ?? 0)));
  const size = transformSize(2 * count);
  const [p, q] = [found, predicted].map((values) => spectrumOf(complexFrom(values), size));
  const product = {
    re: p.re.map((re, k) => re * q.re[k] + p.im[k] * q.im[k]),
    im: p.im.map((im, k) => im * q.re[k] - p.re[k] * q.im[k]),
  };
  const overlap = coefficientsOf(product, size).re;
  const lag = overlap.reduce((best, value, k) => (value > overlap[best] ? k : best), 0);
  return originMm + stepMm * (lag < size / 2 ? lag : lag - size);
}

/** The strongest spatial frequency of data ÷ prediction. */
function roughSlope({ positionsMm, line, reference, hasPhase }: Profile, predicted: Line): number {
  if (!hasPhase || reference) return 0;
  const ratio = line.map((point, j) => times(point, conjugate(predicted[j])));
  const size = transformSize(4 * line.length);
  const { re, im } = spectrumOf(
    complexFrom(
      ratio.map(([x]) => x),
      ratio.map(([, y]) => y),
    ),
    size,
  );
  const power = re.map((x, k) => x * x + im[k] * im[k]);
  const peak = power.reduce((best, value, k) => (value > power[best] ? k : best), 0);
  return (2 * Math.PI * (peak < size / 2 ? peak : peak - size)) / (size * (positionsMm[1] - positionsMm[0]));
}

/** Gauss-Newton with step halving, on unknowns divided by their natural sizes. A size of 0 holds its unknown. */
function refine(residualAt: (unknowns: Unknowns) => number[], start: Unknowns, sizes: Unknowns): [Unknowns, number] {
  let unknowns = start;
  let residual = residualAt(unknowns);
  let variance = Infinity;
  const moved = (step: number[], length: number): Unknowns => {
    const [shiftMm, b1Scale, slope, recovery] = unknowns.map((value, k) => value + length * step[k] * sizes[k]);
    const b1 = clamped(b1Scale, B1_LIMITS[0], B1_LIMITS[1] + 1e-3);
    return [shiftMm, b1, slope, clamped(recovery, -MOST_RECOVERY, MOST_RECOVERY)];
  };
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const columns = Matrix.eye(start.length)
      .to2DArray()
      .map((direction) => residualAt(moved(direction, 1e-4)).map((value, j) => (value - residual[j]) / 1e-4));
    const jacobian = new Matrix(columns);
    const inverse = pseudoInverse(jacobian.mmul(jacobian.transpose()));
    const step = inverse.mmul(jacobian.mmul(Matrix.columnVector(residual))).to1DArray();
    const cost = squares(residual);
    variance = (cost / residual.length) * inverse.get(1, 1) || Infinity;
    for (let length = -1; length < -1e-3; length /= 2) {
      const next = residualAt(moved(step, length));
      if (squares(next) >= cost) continue;
      [unknowns, residual] = [moved(step, length), next];
      break;
    }
    if (squares(residual) >= (1 - 1e-6) * cost) break;
  }
  return [unknowns, sizes[1] * Math.sqrt(variance)];
}

export function fitProfile(data: Profile, model: ProfileModel, sliceMm: number): Fit {
  const residualAt = (unknowns: Unknowns): number[] => trial(data, model, unknowns).residual;
  const shift = roughShiftMm(data, model);
  const slope = roughSlope(data, model(data.positionsMm.map((mm) => mm - shift)));
  const costs = STARTS.map((b1Scale) => squares(residualAt([shift, b1Scale, slope, 0])));
  // Flips on either side of 90° or 180° give much the same profile, so each dip in the cost is followed up.
  const dips = STARTS.filter((_, k) => costs[k] <= Math.min(costs[k - 1] ?? Infinity, costs[k + 1] ?? Infinity));
  const fits = dips.slice(0, 4).map((start): Fit => {
    const refined = (recoverySize: number): [Unknowns, number] =>
      refine(residualAt, [shift, start, slope, 0], [sliceMm, 1, 1 / sliceMm, recoverySize]);
    // Left out, a recovery of 2 % would pass for an error of 6 % in an inversion's B1. It cannot be negative.
    const [free, b1Error] = refined(data.reference ? 1 : 0);
    const unknowns = free[3] < 0 ? refined(0)[0] : free;
    const { amplitude, residual } = trial(data, model, unknowns);
    const [shiftMm, b1Scale, radiansPerMm, recovery] = unknowns;
    // Magnitudes fill only half of the residual's entries.
    const error = data.hasPhase ? b1Error : Math.SQRT2 * b1Error;
    const misfit = squares(residual) / energyOfLine(data.line);
    return { shiftMm, b1Scale, b1Error: error, radiansPerMm, recovery, amplitude, misfit };
  });
  return fits.reduce((best, fit) => (fit.misfit < best.misfit ? fit : best));
}
