// Least energy means the least flip and the thinnest slice allowed. A fair match has the original's.
import { Matrix, solve } from 'ml-matrix';
import type { Pulse } from '../model/pulse.ts';
import { cyclesToHz, passBandsOf } from '../model/request/geometry.ts';
import type { RequestInput } from '../model/request/schema.ts';
import { evenlySpaced } from '../analysis/plots/axis.ts';
import { playableOf } from '../model/simulator/playable.ts';
import { heightOf } from '../model/limits/thickness.ts';
import { flipOf, powerOf, simulateProfile, type Rotation } from '../model/simulator/response.ts';
import { toDegrees } from '../model/units.ts';
import { foldsAtRightAngle, matchRequest } from './request.ts';
import { activeTimes } from '../analysis/describe/phase.ts';

const MOST_ROUNDS = 14;
/** Of the flip and of the width. */
const AIM = 0.002;
const LONGEST_STEP = 0.15;
const WIDTH_STEPS = 400;

/** A profile in two figures: mean flip, and width at half height. */
type Size = { flipDeg: number; widthHz: number };
export type Measure = (pulse: Pulse) => Size;
export type Preview = (request: RequestInput) => Pulse;

/** From the middle of a band out to where the height first falls below a half, in steps of `stepHz`. */
function halfWidthHz(heightsAt: (hz: number[]) => number[], centreHz: number, stepHz: number): number {
  const heights = heightsAt(Array.from({ length: WIDTH_STEPS + 1 }, (_, k) => centreHz + k * stepHz));
  const outside = heights.findIndex((height) => height < 0.5);
  if (outside < 1) return outside < 0 ? WIDTH_STEPS * Math.abs(stepHz) : 0;
  return Math.abs(stepHz) * (outside - (0.5 - heights[outside]) / (heights[outside - 1] - heights[outside]));
}

/** Both are taken over the original's pass bands, in its frequencies and by its measure of height. */
export function measureLike(original: Pulse): Measure {
  const { request, report } = original;
  const { areaMs, durationMs } = activeTimes(playableOf(original), report.isodelayMs);
  const bands = passBandsOf(request);
  const cycles = bands.flatMap(({ from, to }) => evenlySpaced([from, to], 201));
  const main = bands.reduce((best, band) => (band.flipDeg > best.flipDeg ? band : best));
  const height = heightOf(request.type, main.flipDeg);
  const counted = (flip: number): number => (foldsAtRightAngle(original) ? Math.min(flip, Math.PI - flip) : flip);
  return (pulse) => {
    const stretch = pulse === original ? 1 : areaMs / durationMs;
    const profileAt = (hz: number[]): Rotation[] =>
      simulateProfile(
        playableOf(pulse),
        hz.map((each) => stretch * each),
      );
    const flips = profileAt(cycles.map((each) => cyclesToHz(request, each))).map(flipOf);
    const mean = flips.reduce((sum, flip) => sum + counted(flip), 0) / flips.length;
    const heightsAt = (hz: number[]): number[] => profileAt(hz).map((rotation) => height(powerOf(rotation)));
    const stepHz = (2 * Math.max(report.bandwidthHz, cyclesToHz(request, request.timeBandwidth))) / WIDTH_STEPS;
    const [below, above] = [-stepHz, stepHz].map((step) =>
      halfWidthHz(heightsAt, cyclesToHz(request, (main.from + main.to) / 2), step),
    );
    return { flipDeg: toDegrees(mean), widthHz: below + above || stepHz };
  };
}

/** By what fraction a profile falls short of another in flip or width, whichever is worse. */
export function shortfallOf(found: Size, wanted: Size): number {
  return Math.max(1 - found.flipDeg / wanted.flipDeg, 1 - found.widthHz / wanted.widthHz);
}

/** Corrects the request by Broyden's method, and keeps the cheapest try that has the original's flip and width. */
export function equalRequest(original: Pulse, measure: Measure, preview: Preview): RequestInput {
  const { request } = original;
  const wanted = measure(original);
  const narrowest = request.profile
    ? -1
    : Math.min((request.transitionFraction - 1) / (2 * request.transitionFraction), -0.2);
  // The unknowns are the lift as a fraction of the flip, and the widening.
  const bounded = (x: Matrix): Matrix => x.clone().set(1, 0, Math.min(Math.max(x.get(1, 0), narrowest), 0.9));
  const requestAt = (x: Matrix): RequestInput =>
    matchRequest(original, { flipDeg: x.get(0, 0) * wanted.flipDeg, widening: x.get(1, 0) });
  const jacobian = Matrix.diag([1, (request.profile ? 2 : 1) * request.transitionFraction]);

  let x = Matrix.zeros(2, 1);
  let last: { x: Matrix; excess: Matrix } | undefined;
  let best = { x, shortfall: Infinity, energy: Infinity };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const trial = preview(requestAt(x));
    if (!trial.report.limitsMet) {
      // The original may lie on the very edge of what is possible, and then only a wider transition helps.
      x = bounded(last ? Matrix.add(x, last.x).div(2) : Matrix.sub(x, Matrix.columnVector([0, 0.05])));
      continue;
    }
    const found = measure(trial);
    const [shortfall, energy] = [Math.max(shortfallOf(found, wanted), AIM), trial.report.energyUt2Ms];
    if (shortfall < best.shortfall || (shortfall === best.shortfall && energy < best.energy)) {
      best = { x, shortfall, energy };
    }
    if (shortfall === AIM && shortfallOf(wanted, found) < AIM) break;

    const excess = Matrix.columnVector([found.flipDeg / wanted.flipDeg - 1, found.widthHz / wanted.widthHz - 1]);
    if (last) {
      const moved = Matrix.sub(x, last.x);
      if (moved.norm() < 1e-6) break;
      const surprise = Matrix.sub(excess, last.excess).sub(jacobian.mmul(moved));
      jacobian.add(surprise.mmul(moved.transpose()).div(moved.norm() ** 2));
    }
    const step = solve(jacobian, excess, true);
    last = { x, excess };
    x = bounded(Matrix.sub(x, step.mul(Math.min(1, LONGEST_STEP / step.norm()))));
  }
  return requestAt(best.x);
}
