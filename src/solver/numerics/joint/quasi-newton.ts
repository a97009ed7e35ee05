// Limited-memory BFGS (Nocedal, 1980) with a preconditioner. Use within `withScratch`.
import { addScaled, dot } from '../kernels/dense.ts';
import { allocate } from '../kernels/memory.ts';

export interface Landscape {
  /** Returns the cost, and writes its slopes. */
  evaluate: (point: Float64Array, slopes: Float64Array) => number;
  /** Multiplies, in place, by an estimate of the inverse Hessian. */
  precondition: (vector: Float64Array) => void;
}

interface Pair {
  move: Float64Array;
  change: Float64Array;
  /** move·change */
  curvature: number;
  share: number;
}

const SUFFICIENT_FALL = 1e-4;
/** A cost computed in float32 may rise by this much through rounding alone. */
const NOISE = 2e-7;
const MAX_BACKTRACKS = 12;

/** Keeps what it has learnt of the curvature from one call of `descend` to the next. */
export class QuasiNewton {
  readonly point: Float64Array;
  readonly #slopes: Float64Array;
  readonly #trial: Float64Array;
  readonly #trialSlopes: Float64Array;
  readonly #direction: Float64Array;
  readonly #spare: Pair[];
  readonly #pairs: Pair[] = [];
  #scale = 0.1;

  constructor(start: Float64Array, memory: number) {
    const vector = (): Float64Array => allocate(start.length);
    this.point = vector();
    this.point.set(start);
    this.#slopes = vector();
    this.#trial = vector();
    this.#trialSlopes = vector();
    this.#direction = vector();
    this.#spare = Array.from({ length: memory }, () => ({ move: vector(), change: vector(), curvature: 0, share: 0 }));
  }

  forget(): void {
    this.#spare.push(...this.#pairs.splice(0));
  }

  /** Takes up to `steps` steps, and returns the cost at the new `point`. */
  descend(landscape: Landscape, steps: number): number {
    let cost = landscape.evaluate(this.point, this.#slopes);
    for (let step = 0; step < steps; step++) {
      const lower = this.#searchLine(landscape, cost, this.#aim(landscape));
      if (lower === undefined) {
        if (this.#pairs.length === 0) break;
        this.forget();
        continue;
      }
      cost = lower;
      this.#learn(landscape);
    }
    return cost;
  }

  /** Sets the direction, which points uphill, and returns the slope along it. */
  #aim({ precondition }: Landscape): number {
    const direction = this.#direction;
    const pairs = this.#pairs;
    direction.set(this.#slopes);
    for (let k = pairs.length - 1; k >= 0; k--) {
      pairs[k].share = dot(pairs[k].move, direction) / pairs[k].curvature;
      addScaled(direction, pairs[k].change, -pairs[k].share);
    }
    precondition(direction);
    addScaled(direction, direction, this.#scale - 1);
    for (const { move, change, curvature, share } of pairs)
      addScaled(direction, move, share - dot(change, direction) / curvature);
    return dot(direction, this.#slopes);
  }

  #searchLine({ evaluate }: Landscape, cost: number, slope: number): number | undefined {
    if (!(slope > 0)) return undefined;
    for (let tries = 0, length = 1; tries < MAX_BACKTRACKS; tries++) {
      this.#trial.set(this.point);
      addScaled(this.#trial, this.#direction, -length);
      const tried = evaluate(this.#trial, this.#trialSlopes);
      if (tried <= cost - SUFFICIENT_FALL * length * slope + NOISE * Math.abs(cost)) return tried;
      const vertex = (0.5 * length * slope) / (tried - cost + length * slope);
      length *= vertex > 0.1 ? Math.min(vertex, 0.6) : 0.1;
    }
    return undefined;
  }

  /** Moves to the trial point. */
  #learn({ precondition }: Landscape): void {
    const pair = (this.#spare.pop() ?? this.#pairs.shift()) as Pair;
    const { move, change } = pair;
    move.set(this.#trial);
    addScaled(move, this.point, -1);
    change.set(this.#trialSlopes);
    addScaled(change, this.#slopes, -1);
    this.point.set(this.#trial);
    this.#slopes.set(this.#trialSlopes);
    pair.curvature = dot(move, change);
    this.#direction.set(change);
    precondition(this.#direction);
    const size = dot(this.#direction, change);
    if (pair.curvature > 1e-8 * this.#scale * size && size > 0) {
      this.#scale = pair.curvature / size;
      this.#pairs.push(pair);
    } else this.#spare.push(pair);
  }
}
