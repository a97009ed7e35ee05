// Many spins under held RF and gradient, in float32, and the slopes of a cost by each step. Use within `withScratch`.
import { kernel } from '../kernels/instance.ts';
import { allocate } from '../kernels/memory.ts';

const turnSpinsAt = kernel('turnSpins');
const pullSpinsAt = kernel('pullSpins');

/** Radians in each step. A spin at (mm, Hz, b1) turns about (b1·re, b1·im, mm·perMm + Hz·perHz). */
export interface Steps {
  re: Float64Array;
  im: Float64Array;
  perMm: Float64Array;
  perHz: Float64Array;
}

export function zeroSteps(length: number): Steps {
  const zeros = (): Float64Array => new Float64Array(length);
  return { re: zeros(), im: zeros(), perMm: zeros(), perHz: zeros() };
}

function allocateSingles(length: number): Float32Array {
  const { buffer, byteOffset } = allocate(Math.ceil(length / 2));
  return new Float32Array(buffer, byteOffset, length);
}

const padded = (count: number): number => 4 * Math.ceil(count / 4);

/** A list of spins, with a few numbers for each. Number k of spin m is at `values[k·stride + m]`. */
export class SpinBatch {
  stride = 0;
  readonly values: Float32Array;
  readonly places: Float32Array;

  constructor(capacity: number) {
    this.places = allocateSingles(3 * padded(capacity));
    this.values = allocateSingles(4 * padded(capacity));
  }

  /** Empties the list, for `count` spins to be placed. */
  reset(count: number): void {
    this.stride = padded(count);
    this.places.fill(0, 0, 3 * this.stride);
    this.values.fill(0, 0, 4 * this.stride);
  }

  place(index: number, mm: number, hz: number, b1: number): void {
    this.places[index] = mm;
    this.places[index + this.stride] = hz;
    this.places[index + 2 * this.stride] = b1;
  }
}

export class SpinPlayer {
  /** Spin-steps so far, which is how budgets are counted. */
  work = 0;
  readonly #length: number;
  readonly #steps: Float32Array;
  readonly #slopes: Float32Array;

  /** Plays the first `length` of the steps that it is given. */
  constructor(length: number) {
    this.#length = length;
    this.#steps = allocateSingles(5 * length);
    this.#slopes = allocateSingles(16 * length);
  }

  load({ re, im, perMm, perHz }: Steps): void {
    const steps = this.#steps;
    for (let j = 0; j < this.#length; j++) {
      steps[5 * j] = re[j];
      steps[5 * j + 1] = im[j];
      steps[5 * j + 2] = re[j] * re[j] + im[j] * im[j];
      steps[5 * j + 3] = perMm[j];
      steps[5 * j + 4] = perHz[j];
    }
  }

  /** Sets the batch's values to each spin's rotation, the quaternion (w, x, y, z). */
  turn({ places, stride, values }: SpinBatch): void {
    turnSpinsAt(this.#steps.byteOffset, this.#length, places.byteOffset, stride, values.byteOffset);
    this.work += this.#length * stride;
  }

  /** The batch's values are torques: a cost's slopes by a small last rotation about x, y and z. Gives its slopes by the steps. */
  pull({ places, stride, values }: SpinBatch, slopes: Steps): void {
    const lanes = this.#slopes.fill(0);
    pullSpinsAt(this.#steps.byteOffset, this.#length, places.byteOffset, stride, values.byteOffset, lanes.byteOffset);
    const { re, im, perMm, perHz } = slopes;
    for (let j = 0, at = 0; j < this.#length; j++, at += 16) {
      re[j] = lanes[at] + lanes[at + 1] + lanes[at + 2] + lanes[at + 3];
      im[j] = lanes[at + 4] + lanes[at + 5] + lanes[at + 6] + lanes[at + 7];
      perMm[j] = lanes[at + 8] + lanes[at + 9] + lanes[at + 10] + lanes[at + 11];
      perHz[j] = lanes[at + 12] + lanes[at + 13] + lanes[at + 14] + lanes[at + 15];
    }
    this.work += 1.5 * this.#length * stride;
  }
}
