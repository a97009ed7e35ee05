// A set of the grid's spins under a pulse: their rotations, and a cost's slopes carried back to the steps.
import { SpinBatch, SpinPlayer, type Steps } from '../../../numerics/joint/spins.ts';
import type { Grid } from '../grid.ts';

export class Rotations {
  /** Indices into the grid. */
  members: Int32Array = new Int32Array();
  /** Four numbers a member: the quaternion (w, x, y, z), with |α|² = w² + z² and |β|² = x² + y². */
  readonly turns: Float64Array;
  /** A cost's slopes by `turns`. */
  readonly slopes: Float64Array;
  readonly #grid: Grid;
  readonly #player: SpinPlayer;
  readonly #batch: SpinBatch;
  readonly #pulled: SpinBatch;
  readonly #folded: boolean;
  /** What the waveform on the raster does, less what the steps do, for each spin of the grid. */
  #defects?: Float32Array;
  #otherWork = 0;

  /** A `folded` pulse is real and mirrored, so its first half h gives the whole: (w, x, −y, z)·h. */
  constructor(grid: Grid, length: number, folded: boolean) {
    this.#grid = grid;
    this.#folded = folded;
    this.#player = new SpinPlayer(folded ? length / 2 : length);
    this.#batch = new SpinBatch(grid.size);
    this.#pulled = new SpinBatch(grid.size);
    this.turns = new Float64Array(4 * grid.size);
    this.slopes = new Float64Array(4 * grid.size);
  }

  get work(): number {
    return this.#player.work + this.#otherWork;
  }

  choose(members: Int32Array): void {
    const { mm, hz, b1 } = this.#grid;
    this.members = members;
    this.#batch.reset(members.length);
    members.forEach((spin, m) => this.#batch.place(m, mm[spin], hz[spin], b1[spin]));
  }

  turn(steps: Steps): void {
    this.#player.load(steps);
    this.#player.turn(this.#batch);
    const { values, stride } = this.#batch;
    const { turns, members } = this;
    const defects = this.#defects;
    for (let m = 0, at = 0; m < members.length; m++, at += 4) {
      const w = values[m];
      const x = values[m + stride];
      const y = values[m + 2 * stride];
      const z = values[m + 3 * stride];
      turns[at] = this.#folded ? w * w - x * x + y * y - z * z : w;
      turns[at + 1] = this.#folded ? 2 * (w * x - y * z) : x;
      turns[at + 2] = this.#folded ? 0 : y;
      turns[at + 3] = this.#folded ? 2 * (w * z + x * y) : z;
      if (defects) for (let k = 0; k < 4; k++) turns[at + k] += defects[4 * members[m] + k];
    }
  }

  /** With every spin chosen: makes later rotations agree, near these steps, with those of `exact`. */
  correct(steps: Steps, exact: Rotations): void {
    this.#defects = undefined;
    this.turn(steps);
    this.#defects = Float32Array.from(exact.turns, (value, k) => value - this.turns[k]);
    this.#otherWork += exact.work;
  }

  /** Turns the slopes of the first `count` of `pushed` (indices into the members) into slopes by the steps. */
  pull(pushed: Int32Array, count: number, bySteps: Steps): void {
    const { values, stride, places } = this.#batch;
    const pulled = this.#pulled;
    const { slopes } = this;
    pulled.reset(count);
    for (let k = 0; k < count; k++) {
      const m = pushed[k];
      const w = values[m];
      const x = values[m + stride];
      const y = values[m + 2 * stride];
      const z = values[m + 3 * stride];
      let byW = slopes[4 * m];
      let byX = slopes[4 * m + 1];
      let byY = slopes[4 * m + 2];
      let byZ = slopes[4 * m + 3];
      if (this.#folded) {
        const first = byW;
        const second = byX;
        const last = byZ;
        byW = 2 * (w * first + x * second + z * last);
        byX = 2 * (w * second - x * first + y * last);
        byY = 2 * (y * first - z * second + x * last);
        byZ = 2 * (w * last - z * first - y * second);
      }
      // The torque is the vector part of slope·q*/2.
      pulled.place(k, places[m], places[m + stride], places[m + 2 * stride]);
      pulled.values[k] = 0.5 * (w * byX - byW * x - byY * z + byZ * y);
      pulled.values[k + pulled.stride] = 0.5 * (w * byY - byW * y - byZ * x + byX * z);
      pulled.values[k + 2 * pulled.stride] = 0.5 * (w * byZ - byW * z - byX * y + byY * x);
    }
    this.#player.pull(pulled, bySteps);
  }
}
