// The limits on the spins, as an augmented Lagrangian over a working set of the grid.
import type { DesignRequest } from '../../../model/request/schema.ts';
import { toRadians } from '../../../model/units.ts';
import type { Steps } from '../../../numerics/joint/spins.ts';
import type { Block, Grid } from '../grid.ts';
import { lineLimitOf, type LineLimit } from './lines.ts';
import { overshootsOf } from './overshoot.ts';
import { pushOn } from './push.ts';
import { Rotations } from './rotations.ts';
import { workingSet } from './working-set.ts';

/** The penalty's mean curvature by a step's RF and, for each rad² of RF that is moved, by its place in k and in time. */
export interface Stiffness {
  rf: number;
  perMm: number;
  perHz: number;
}

/** A block's window as sin(angle − middle)/unit within ±bound. */
interface Limits {
  cos: number;
  sin: number;
  bound: number;
  weight: number;
  line?: LineLimit;
  lineWeight: number;
}

export interface ProfileSetting {
  density: number;
  /** The share of each window that is kept clear. */
  margin: number;
  folded: boolean;
  /** Spins in the slices' own volume, which share one price. */
  sliceSpins: number;
}

const LINE_MARGIN = 0.03;
const NEAR_LINE = 0.6;
/** From this density on, a parabola tells what lies between the points. */
const SMOOTH_DENSITY = 5;
/** What a watched spin adds to the stiffness while it is within its window. */
const IDLE_SHARE = 0.05;
/** A limit this near its bound counts for a share of its curvature. */
const NEARLY = 0.05;
const NEAR_SHARE = 0.3;
const TINY = 1e-18;

export class ProfilePenalty {
  readonly rotations: Rotations;
  readonly everySpin: Int32Array;
  readonly #grid: Grid;
  readonly #density: number;
  readonly #limits: Limits[];
  /** By spin of the grid. */
  readonly #multipliers: Float64Array;
  readonly #lineMultipliers: Float64Array;
  readonly #overshoots: Float64Array;
  /** By member. */
  readonly #values: Float64Array;
  readonly #lineValues: Float64Array;
  readonly #linePushes: Float64Array;
  readonly #pushed: Int32Array;
  /** The first member of each line that is in the working set. */
  #lines: number[] = [];

  constructor(
    request: DesignRequest,
    grid: Grid,
    length: number,
    { density, margin, folded, sliceSpins }: ProfileSetting,
  ) {
    const numbers = (): Float64Array => new Float64Array(grid.size);
    this.#grid = grid;
    this.#density = density;
    this.rotations = new Rotations(grid, length, folded);
    this.everySpin = Int32Array.from({ length: grid.size }, (_, spin) => spin);
    this.#multipliers = numbers();
    this.#lineMultipliers = numbers();
    this.#overshoots = numbers();
    this.#values = numbers();
    this.#lineValues = numbers();
    this.#linePushes = numbers();
    this.#pushed = new Int32Array(grid.size);
    // A tight limit costs little more than a loose one to exceed by the same share, so its price is lower.
    const weightOf = (unit: number): number => Math.min(1, (20 * unit) / toRadians(request.flipDeg)) / sliceSpins;
    this.#limits = grid.blocks.map(({ region }) => {
      const { middle, half, unit } = region.window;
      const line = lineLimitOf(request, region, 1 - margin - LINE_MARGIN);
      const boost = region.role === 'edge' ? density : 1;
      return {
        cos: Math.cos(middle) / unit,
        sin: Math.sin(middle) / unit,
        bound: half < Math.PI / 2 ? Math.sin(half - margin * unit) / unit : 1 / unit + 1,
        weight: boost * weightOf(unit),
        line,
        lineWeight: line ? weightOf(line.unit) : 0,
      };
    });
  }

  /** Simulates every spin, chooses the next working set, and returns the worst excess. */
  survey(steps: Steps, round: number): number {
    const { blockOf, size } = this.#grid;
    this.rotations.choose(this.everySpin);
    this.#findLines(() => true);
    this.#measure(steps);
    if (this.#density >= SMOOTH_DENSITY) overshootsOf(this.#grid, this.#values, this.#overshoots);
    const excess = this.#values.map(
      (value, spin) => Math.abs(value) + this.#overshoots[spin] - this.#limits[blockOf[spin]].bound,
    );
    let worst = -1;
    for (let spin = 0; spin < size; spin++) {
      worst = Math.max(worst, excess[spin]);
      if (this.#limits[blockOf[spin]].line) worst = Math.max(worst, Math.abs(this.#lineValues[spin]) - 1);
    }
    const needed = this.#neededLines(round);
    const isHeld = (spin: number): boolean => this.#multipliers[spin] !== 0;
    const needsLine = (_: Block, first: number): boolean => needed.has(first);
    this.rotations.choose(workingSet(this.#grid, { excess, isHeld, needsLine }, this.#density, round));
    this.#findLines((spin) => needed.has(spin));
    return worst;
  }

  /** Returns the cost and writes its slopes. With `settle`, the pushes become the multipliers. */
  evaluate(steps: Steps, price: number, bySteps: Steps, settle = false): number {
    this.#measure(steps);
    const { members, slopes } = this.rotations;
    const { blockOf } = this.#grid;
    slopes.fill(0, 0, 4 * members.length);
    let cost = this.#pushLines(price, settle);
    let count = 0;
    for (let m = 0, at = 0; m < members.length; m++, at += 4) {
      const spin = members[m];
      const { bound, weight } = this.#limits[blockOf[spin]];
      const multiplier = this.#multipliers[spin];
      const push = pushOn(multiplier, price * weight, this.#values[m], bound - this.#overshoots[spin]);
      cost += (push * push - multiplier * multiplier) / (2 * price * weight);
      if (settle) this.#multipliers[spin] = push;
      if (push !== 0) this.#addPush(m, push);
      if (push !== 0 || slopes[at + 1] !== 0 || slopes[at + 2] !== 0) this.#pushed[count++] = m;
    }
    if (!settle) this.rotations.pull(this.#pushed, count, bySteps);
    return cost;
  }

  /**
   * After `evaluate`: up to `most` of the limits that bind or nearly do. Each writes its value's slopes, scaled so that
   * their square is its curvature.
   */
  bindingRows(price: number, most: number): ((bySteps: Steps) => void)[] {
    const { members, slopes } = this.rotations;
    const { blocks, blockOf } = this.#grid;
    const rows: { rank: number; first: number; count: number; push: () => void }[] = [];
    /** `beyond` is the distance past the limit, with the multiplier's shift. */
    const sizeOf = (weight: number, beyond: number): number =>
      Math.sqrt(price * weight * (beyond > 0 ? 1 : NEAR_SHARE));
    members.forEach((spin, m) => {
      const { bound, weight } = this.#limits[blockOf[spin]];
      const rank =
        Math.abs(this.#values[m] + this.#multipliers[spin] / (price * weight)) - bound + this.#overshoots[spin];
      if (rank > -NEARLY) rows.push({ rank, first: m, count: 1, push: () => this.#addPush(m, sizeOf(weight, rank)) });
    });
    for (const first of this.#lines) {
      const block = blockOf[members[first]];
      const { line, lineWeight } = this.#limits[block];
      const [count] = blocks[block].counts;
      for (let m = first; m < first + count; m++) {
        const rank = Math.abs(this.#lineValues[m] + this.#lineMultipliers[members[m]] / (price * lineWeight)) - 1;
        const push = (): void => {
          this.#linePushes.fill(0, first, first + count)[m] = sizeOf(lineWeight, rank);
          line?.pull(this.rotations, first, count, this.#linePushes);
        };
        if (rank > -NEARLY) rows.push({ rank, first, count, push });
      }
    }
    rows.sort((p, q) => q.rank - p.rank);
    return rows.slice(0, most).map(({ first, count, push }) => (bySteps) => {
      slopes.fill(0, 4 * first, 4 * (first + count));
      push();
      this.rotations.pull(this.everySpin.subarray(first), count, bySteps);
    });
  }

  /** After `evaluate`. Spins that are nearly on a limit count too, so that it is never 0. */
  stiffness(price: number, share: number): Stiffness {
    const { blockOf, mm, hz } = this.#grid;
    const stiffness = { rf: 0, perMm: 0, perHz: 0 };
    this.rotations.members.forEach((spin, m) => {
      const { cos, sin, bound, weight } = this.#limits[blockOf[spin]];
      const push = Math.abs(pushOn(this.#multipliers[spin], price * weight, this.#values[m], bound));
      const most = price * weight * (push > 0 ? 1 : IDLE_SHARE);
      // Along the rim of a window, the curvature is the push itself.
      const curvature = (Math.min(most, share * most + push) * (cos * cos + sin * sin)) / 8;
      stiffness.rf += curvature;
      stiffness.perMm += curvature * mm[spin] ** 2;
      stiffness.perHz += curvature * hz[spin] ** 2;
    });
    return stiffness;
  }

  #addPush(m: number, push: number): void {
    const { members, turns, slopes } = this.rotations;
    const { cos, sin } = this.#limits[this.#grid.blockOf[members[m]]];
    const at = 4 * m;
    const byAlpha = (-push * sin) / Math.sqrt(turns[at] ** 2 + turns[at + 3] ** 2 + TINY);
    const byBeta = (push * cos) / Math.sqrt(turns[at + 1] ** 2 + turns[at + 2] ** 2 + TINY);
    slopes[at] += byAlpha * turns[at];
    slopes[at + 1] += byBeta * turns[at + 1];
    slopes[at + 2] += byBeta * turns[at + 2];
    slopes[at + 3] += byAlpha * turns[at + 3];
  }

  /** With every spin measured: the lines that are held, and those near their limit that are worse than their neighbours. */
  #neededLines(round: number): Set<number> {
    const { blocks, blockOf } = this.#grid;
    const worstOf = (values: Float64Array, first: number): number =>
      values
        .subarray(first, first + blocks[blockOf[first]].counts[0])
        .reduce((top, value) => Math.max(top, Math.abs(value)), 0);
    const worst = this.#lines.map((first) => worstOf(this.#lineValues, first));
    const stride = Math.ceil(this.#density / 3);
    const isNeeded = (first: number, k: number): boolean => {
      const beats = (other: number): boolean =>
        blockOf[this.#lines[other]] !== blockOf[first] || worst[k] >= worst[other];
      if (worstOf(this.#lineMultipliers, first) > 0 || (beats(k - 1) && beats(k + 1))) return true;
      return worst[k] > NEAR_LINE && (k + round) % stride === 0;
    };
    return new Set(this.#lines.filter(isNeeded));
  }

  #findLines(isNeeded: (spin: number) => boolean): void {
    const { blocks, blockOf } = this.#grid;
    this.#lines = [];
    this.rotations.members.forEach((spin, m) => {
      const { first, counts } = blocks[blockOf[spin]];
      if (this.#limits[blockOf[spin]].line && (spin - first) % counts[0] === 0 && isNeeded(spin)) this.#lines.push(m);
    });
  }

  #measure(steps: Steps): void {
    const { members, turns } = this.rotations;
    const { blocks, blockOf } = this.#grid;
    this.rotations.turn(steps);
    for (let m = 0, at = 0; m < members.length; m++, at += 4) {
      const { cos, sin } = this.#limits[blockOf[members[m]]];
      this.#values[m] =
        cos * Math.sqrt(turns[at + 1] ** 2 + turns[at + 2] ** 2) - sin * Math.sqrt(turns[at] ** 2 + turns[at + 3] ** 2);
    }
    for (const first of this.#lines) {
      const block = blockOf[members[first]];
      this.#limits[block].line?.measure(this.rotations, first, blocks[block].counts[0], this.#lineValues);
    }
  }

  #pushLines(price: number, settle: boolean): number {
    const { members } = this.rotations;
    const { blocks, blockOf } = this.#grid;
    let cost = 0;
    for (const first of this.#lines) {
      const block = blockOf[members[first]];
      const { line, lineWeight } = this.#limits[block];
      const [count] = blocks[block].counts;
      let isPushed = false;
      for (let m = first; m < first + count; m++) {
        const multiplier = this.#lineMultipliers[members[m]];
        const push = (this.#linePushes[m] = pushOn(multiplier, price * lineWeight, this.#lineValues[m], 1));
        cost += (push * push - multiplier * multiplier) / (2 * price * lineWeight);
        if (settle) this.#lineMultipliers[members[m]] = push;
        isPushed ||= push !== 0;
      }
      if (isPushed) line?.pull(this.rotations, first, count, this.#linePushes);
    }
    return cost;
  }
}
