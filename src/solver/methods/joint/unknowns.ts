// A sketch as one vector: re, im, then for each lobe its inner nodes and the logarithm of its stretch.
// A lobe paced by time keeps its area as it stretches, so no band moves. One paced by k holds the logarithms of its
// nodes, which then change only the timing, and its stretch scales its area.
import { courseOf, firstSteps, type Course, type Lobe, type Sketch } from './sketch.ts';

/** Makes `values` the same backwards. */
export function mirror(values: Float64Array): void {
  for (let j = 0, k = values.length - 1; j < k; j++, k--) values[j] = values[k] = (values[j] + values[k]) / 2;
}

function setLobe(lobe: Lobe, start: Lobe, point: Float64Array, at: number): void {
  const { nodesMtPerM: nodes, stepsMs } = lobe;
  const count = stepsMs.length;
  const stretch = Math.exp(point[at + count - 1]);
  if (lobe.pace === 'time') {
    for (let j = 1; j < count; j++) nodes[j] = point[at + j - 1] / stretch;
    for (let j = 0; j < count; j++) stepsMs[j] = start.stepsMs[j] * stretch;
    return;
  }
  for (let j = 1; j < count; j++) nodes[j] = Math.exp(point[at + j - 1]);
  for (let j = 0; j < count; j++)
    stepsMs[j] =
      (stretch * start.stepsMs[j] * (start.nodesMtPerM[j] + start.nodesMtPerM[j + 1])) / (nodes[j] + nodes[j + 1]);
}

/** Adds the slopes of one play of a lobe, which starts at step `first`. */
function pullLobe(
  lobe: Lobe,
  sign: number,
  slopes: Course,
  first: number,
  out: Float64Array,
  point: Float64Array,
  at: number,
): void {
  const { nodesMtPerM: nodes, stepsMs } = lobe;
  const count = stepsMs.length;
  const shrink = Math.exp(-point[at + count - 1]);
  let byStretch = 0;
  let before = 0;
  for (let j = 0; j < count; j++) {
    const byLogStep = slopes.stepsMs[first + j] * stepsMs[j];
    const byNode = sign * slopes.nodesMtPerM[first + j];
    byStretch += byLogStep;
    if (lobe.pace === 'time') {
      if (j > 0) out[at + j - 1] += byNode * shrink;
      byStretch -= byNode * nodes[j];
    } else {
      const after = byLogStep / (nodes[j] + nodes[j + 1]);
      if (j > 0) out[at + j - 1] += nodes[j] * (byNode - before - after);
      before = after;
    }
  }
  out[at + count - 1] += byStretch;
}

export class Unknowns {
  /** The sketch at the last point that was set. */
  readonly sketch: Sketch;
  /** Where each lobe's numbers begin. */
  readonly offsets: number[];
  readonly start: Float64Array;
  readonly #origin: Sketch;
  readonly #firsts: number[];

  constructor(origin: Sketch) {
    this.#origin = origin;
    this.#firsts = firstSteps(origin);
    this.sketch = structuredClone(origin);
    let size = 2 * origin.re.length;
    this.offsets = origin.lobes.map(({ stepsMs }) => (size += stepsMs.length) - stepsMs.length);
    this.start = new Float64Array(size);
    this.start.set(origin.re);
    this.start.set(origin.im, origin.re.length);
    origin.lobes.forEach(({ pace, nodesMtPerM }, k) => {
      const inner = nodesMtPerM.subarray(1, -1);
      this.start.set(pace === 'k' ? inner.map(Math.log) : inner, this.offsets[k]);
    });
    this.constrain(this.start);
  }

  /** Sets the sketch to a point, and lays it out in `course`. */
  set(point: Float64Array, course: Course): void {
    const { re, im, lobes } = this.sketch;
    re.set(point.subarray(0, re.length));
    im.set(point.subarray(re.length, 2 * re.length));
    lobes.forEach((lobe, k) => setLobe(lobe, this.#origin.lobes[k], point, this.offsets[k]));
    courseOf(this.sketch, course);
  }

  /** The adjoint of `set`. */
  pull(point: Float64Array, slopes: Course, out: Float64Array): void {
    const { re, lobes, plays } = this.sketch;
    out.set(slopes.re);
    out.set(slopes.im, re.length);
    out.fill(0, 2 * re.length);
    plays.forEach(({ lobe, sign }, k) =>
      pullLobe(lobes[lobe], sign, slopes, this.#firsts[k], out, point, this.offsets[lobe]),
    );
    this.constrain(out);
  }

  /** Projects a vector on what the sketch allows: its symmetries, and no RF in its silent plays. */
  constrain(vector: Float64Array): void {
    const { re, lobes, plays, real, mirrored } = this.sketch;
    const count = re.length;
    plays.forEach(({ lobe, silent }, k) => {
      if (!silent) return;
      const [from, to] = [this.#firsts[k], this.#firsts[k] + lobes[lobe].stepsMs.length];
      vector.fill(0, from, to).fill(0, count + from, count + to);
    });
    if (real) vector.fill(0, count, 2 * count);
    if (!mirrored) return;
    mirror(vector.subarray(0, count));
    if (!real) mirror(vector.subarray(count, 2 * count));
    lobes.forEach(({ stepsMs }, k) => mirror(vector.subarray(this.offsets[k], this.offsets[k] + stepsMs.length - 1)));
  }
}
