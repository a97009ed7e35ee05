// A sketch's goal and limits as one smooth cost, and the rounds of descent and multiplier updates that minimise it.
import type { DesignRequest } from '../../model/request/schema.ts';
import { isSelective } from '../../model/request/shape.ts';
import { hzPerUt } from '../../model/units.ts';
import { withScratch } from '../../numerics/kernels/memory.ts';
import { LowRankUpdate, type Solver } from '../../numerics/joint/low-rank.ts';
import { QuasiNewton } from '../../numerics/joint/quasi-newton.ts';
import { zeroSteps, type Steps } from '../../numerics/joint/spins.ts';
import { gridOf, type Grid } from './grid.ts';
import { HardwarePenalty, type HardwareSetting } from './penalties/hardware.ts';
import { ProfilePenalty } from './penalties/profile.ts';
import { Rotations } from './penalties/rotations.ts';
import { preconditionerOf, type Freedom } from './preconditioner.ts';
import { tickMsOf } from './raster.ts';
import { centresMm, isEven, regionsOf, upperHalf } from './regions.ts';
import { farReachMm } from './resolution.ts';
import { courseOf, extentPerMm, pullSteps, stepsOf, sum, zeroCourse, type Course, type Sketch } from './sketch.ts';
import { Unknowns } from './unknowns.ts';

export interface Setting extends HardwareSetting {
  /** Spins for each cycle of ripple, along each axis. */
  density: number;
  /** The share of each window that is kept clear. */
  margin: number;
  /** Where the stop band ends. */
  reachMm: number;
  free: Freedom;
  /** Whether the search is told how the spins on a limit couple the unknowns. A step then costs more, and does more. */
  isCoupled?: boolean;
}

const MEMORY = 16;
/** What an evaluation costs besides the kernels, in spin-steps. */
const WORK_PER_STEP = 120;
const WORK_PER_SPIN = 25;
/** And what a multiplication of dense algebra costs. */
const WORK_PER_PRODUCT = 0.1;
/** With the coupling known, this share of the spins' stiffness is left to damp the directions that it misses. */
const DAMPING = 0.01;
const MOST_ROWS = 400;
const MOST_ENTRIES = 4e6;
/** Without a slice few of the spins are ever on a limit, so only this share of them divide the price. */
const UNSELECTIVE_SHARE = 0.15;

function gridFor(
  request: DesignRequest,
  sketch: Sketch,
  steps: Steps,
  { density, reachMm }: Setting,
): { grid: Grid; sliceSpins: number } {
  const regions = regionsOf(request, reachMm, farReachMm(request));
  const isHalved = (sketch.real || sketch.mirrored) && isSelective(request) && isEven(request);
  const turned = sum(steps.re.map((re, j) => Math.hypot(re, steps.im[j]))) / (2 * Math.PI);
  const ripple = {
    perMm: Math.max(extentPerMm(steps), 1 / request.sliceMm),
    perHz: sum(steps.perHz) / (2 * Math.PI),
    perB1: Math.max(turned, 1),
  };
  const grid = gridOf(isHalved ? upperHalf(regions, sketch.real && sketch.mirrored) : regions, ripple, density);
  const lines = Math.max(...grid.blocks.map(({ counts }) => counts[1] * counts[2]));
  const positions = isSelective(request)
    ? centresMm(request).length * request.sliceMm * ripple.perMm * density
    : UNSELECTIVE_SHARE;
  return { grid, sliceSpins: (lines * positions) / (isHalved ? 2 : 1) };
}

/** Use within `withScratch`. */
export class Lagrangian {
  readonly hardware: HardwarePenalty;
  /** The worst excess over a window on the spins, at the last survey. */
  excess = Infinity;
  evaluations = 0;
  readonly #hzPerUt: number;
  readonly #tickMs: number;
  readonly #isCoupled: boolean;
  readonly #free: Freedom;
  readonly #grid: Grid;
  readonly #folded: boolean;
  readonly #unknowns: Unknowns;
  readonly #profile: ProfilePenalty;
  readonly #search: QuasiNewton;
  readonly #course: Course;
  readonly #slopes: Course;
  readonly #steps: Steps;
  readonly #bySteps: Steps;
  #overhead = 0;
  #round = 0;

  constructor(request: DesignRequest, start: Sketch, setting: Setting) {
    const { length } = start.re;
    this.#hzPerUt = hzPerUt(request.nucleus);
    this.#tickMs = tickMsOf(request);
    this.#isCoupled = setting.isCoupled ?? false;
    this.#free = setting.free;
    this.#folded = start.real && start.mirrored;
    this.#unknowns = new Unknowns(start);
    this.#search = new QuasiNewton(this.#unknowns.start, MEMORY);
    this.#course = courseOf(start);
    this.#slopes = zeroCourse(length);
    this.#steps = stepsOf(this.#course, this.#hzPerUt, this.#tickMs);
    this.#bySteps = zeroSteps(length);
    const { grid, sliceSpins } = gridFor(request, start, this.#steps, setting);
    this.#grid = grid;
    this.#profile = new ProfilePenalty(request, grid, length, { ...setting, folded: this.#folded, sliceSpins });
    this.hardware = new HardwarePenalty(request, start, setting);
    this.survey();
  }

  /** Where the search stands. It changes with the next round. */
  get sketch(): Sketch {
    return this.#unknowns.sketch;
  }

  get point(): Float64Array {
    return this.#search.point;
  }

  /** In spin-steps. */
  get work(): number {
    return this.#profile.rotations.work + this.#overhead;
  }

  get workPerEvaluation(): number {
    const { length } = this.#course.re;
    return (
      this.#profile.rotations.members.length * ((this.#folded ? 0.7 : 1.4) * length + WORK_PER_SPIN) +
      WORK_PER_STEP * length
    );
  }

  evaluate(point: Float64Array, price: number, slopes: Float64Array): number {
    this.#set(point);
    let cost = this.#profile.evaluate(this.#steps, price, this.#bySteps);
    pullSteps(this.#course, this.#hzPerUt, this.#tickMs, this.#bySteps, this.#slopes);
    cost += this.hardware.evaluate(this.#course, price, this.#slopes);
    this.#unknowns.pull(point, this.#slopes, slopes);
    this.evaluations++;
    this.#overhead += WORK_PER_STEP * this.#course.re.length + WORK_PER_SPIN * this.#profile.rotations.members.length;
    return cost;
  }

  /** Descends, updates the multipliers and surveys the grid. Returns the cost, which estimates the logarithm of the goal. */
  round(price: number, steps: number): number {
    const { point } = this;
    const slopes = new Float64Array(point.length);
    this.evaluate(point, price, slopes);
    const standing = {
      course: this.#course,
      steps: this.#steps,
      hzPerUt: this.#hzPerUt,
      stiffness: this.#profile.stiffness(price, this.#isCoupled ? DAMPING : 1),
      hardware: this.hardware,
    };
    const banded = preconditionerOf(this.#unknowns, point, standing, this.#free);
    const cost = withScratch(() => {
      const precondition = this.#isCoupled ? this.#coupled(banded, price) : banded;
      return this.#search.descend({ evaluate: (at, out) => this.evaluate(at, price, out), precondition }, steps);
    });
    this.#set(point);
    this.#profile.evaluate(this.#steps, price, this.#bySteps, true);
    this.hardware.evaluate(this.#course, price, this.#slopes);
    this.hardware.settle();
    this.survey();
    return cost;
  }

  survey(): void {
    this.#set(this.point);
    this.excess = this.#profile.survey(this.#steps, this.#round++);
    this.#overhead += 4 * WORK_PER_SPIN * this.#grid.size;
  }

  /** From here on the spins are judged as under `played`, the present sketch on the raster, plus what the sketch changes. */
  agreeWith(played: Steps): void {
    const { rotations, everySpin } = this.#profile;
    const exact = new Rotations(this.#grid, played.re.length, this.#folded && played.re.length % 2 === 0);
    exact.choose(everySpin);
    exact.turn(played);
    rotations.choose(everySpin);
    rotations.correct(this.#steps, exact);
    this.survey();
  }

  /** Adds the Gauss-Newton curvature of the spins that are on a limit. It follows `evaluate`. */
  #coupled(banded: Solver, price: number): Solver {
    const { point } = this;
    const rows = this.#profile.bindingRows(price, Math.min(MOST_ROWS, MOST_ENTRIES / point.length));
    const update = new LowRankUpdate(banded, point.length, rows.length, (k, row) => {
      rows[k](this.#bySteps);
      pullSteps(this.#course, this.#hzPerUt, this.#tickMs, this.#bySteps, this.#slopes);
      this.#unknowns.pull(point, this.#slopes, row);
    });
    const products = rows.length * point.length;
    this.#overhead += (WORK_PER_PRODUCT * products * rows.length) / 2 + 5 * products;
    return (vector) => {
      this.#overhead += 2 * WORK_PER_PRODUCT * products;
      update.solve(vector);
    };
  }

  #set(point: Float64Array): void {
    this.#unknowns.set(point, this.#course);
    stepsOf(this.#course, this.#hzPerUt, this.#tickMs, this.#steps);
  }
}
