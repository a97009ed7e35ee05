// Before version 1.4 a saturation pulse of seconds is millions of samples, stored as a few runs.
import { complexZeros, energyOf } from '../../solver/numerics/complex.ts';
import { fileError } from '../limits.ts';
import type { StoredShape } from './sections.ts';

const MOST_SAMPLES = 2 ** 17;
/** Averaging may lose this share of the energy at most. */
const MOST_LOSS = 0.01;
/** Stored steps have nine digits, so a running sum returns to zero only this closely. */
const SILENT = 1e-6;

interface Run {
  step: number;
  length: number;
}

function runsOf(fileName: string, { values, count, place }: StoredShape): Run[] {
  if (values.length === count) return values.map((value, j) => ({ step: value - (values[j - 1] ?? 0), length: 1 }));
  const runs: Run[] = [];
  for (let j = 0; j < values.length; j++) {
    const repeated = values[j] === values[j + 1];
    runs.push({ step: values[j], length: repeated ? values[j + 2] + 2 : 1 });
    if (repeated) j += 2;
  }
  const whole = runs.every(({ length }) => Number.isInteger(length) && length > 0);
  if (whole && runs.reduce((sum, { length }) => sum + length, 0) === count) return runs;
  const problem = 'the shape does not hold the samples that num_samples promises';
  throw fileError(fileName, place, `${problem}. The file may be cut short; copy it again.`);
}

/** Old files end in silent samples for the ring-down. */
function soundingLength(runs: Run[]): number {
  let [at, level, end] = [0, 0, 0];
  for (const { step, length } of runs) {
    at += length;
    level += step * length;
    if (Math.abs(level) > SILENT) end = at;
    else if (step !== 0) end = at - 1;
  }
  return Math.max(end, 1);
}

/** Gives the samples in turn, a stretch of equal ones at a time. */
class Cursor {
  level = 0;
  private index = 0;
  private used = 0;
  private readonly runs: Run[];

  constructor(runs: Run[]) {
    this.runs = runs;
  }

  /** How many of the next samples are equal. */
  get steady(): number {
    const { step, length } = this.runs[this.index];
    return step === 0 ? length - this.used : 1;
  }

  advance(count: number): number {
    const { step, length } = this.runs[this.index];
    this.level += step;
    this.used += count;
    if (this.used === length) [this.index, this.used] = [this.index + 1, 0];
    return this.level;
  }
}

/** The means over `step` rasters, without ever unpacking the shapes whole. */
export function readLongShapes(
  fileName: string,
  magnitude: StoredShape,
  phase?: StoredShape,
): { magnitude: Float64Array; phaseCycles: Float64Array; long: { step: number; rasters: number } } {
  const { count: rasters, place } = magnitude;
  if (phase && phase.count !== rasters) throw fileError(fileName, place, 'its shapes differ in length. Mend them.');
  const magnitudeRuns = runsOf(fileName, magnitude);
  const count = soundingLength(magnitudeRuns);
  const least = Math.ceil(count / MOST_SAMPLES);
  const step = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000].find((each) => each >= least) ?? least;
  const [sizes, phases] = [magnitudeRuns, phase ? runsOf(fileName, phase) : [{ step: 0, length: rasters }]].map(
    (runs) => new Cursor(runs),
  );
  const means = complexZeros(Math.ceil(count / step));
  let energy = 0;
  for (let at = 0; at < count;) {
    const length = Math.min(sizes.steady, phases.steady, step - (at % step), count - at);
    const [size, angle] = [sizes.advance(length), 2 * Math.PI * phases.advance(length)];
    const bin = Math.floor(at / step);
    means.re[bin] += (size * Math.cos(angle) * length) / step;
    means.im[bin] += (size * Math.sin(angle) * length) / step;
    energy += (size * size * length) / step;
    at += length;
  }
  if (energyOf(means) < (1 - MOST_LOSS) * energy) {
    const problem = `a shape of ${rasters} samples changes too quickly to be read in steps of ${step}`;
    throw fileError(fileName, place, `${problem}. Put its frequency into the event's offset, and not into its phase.`);
  }
  return {
    magnitude: means.re.map((re, j) => Math.hypot(re, means.im[j])),
    phaseCycles: means.re.map((re, j) => Math.atan2(means.im[j], re) / (2 * Math.PI)),
    long: { step, rasters },
  };
}
