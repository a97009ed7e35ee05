// α and β are band-limited in frequency: a pulse of unit duration is fixed by one value a cycle.
// So two simulations a cycle, interpolated, give the rotation at every frequency to about 1e-9.
import { kernel } from './instance.ts';
import { allocate, allocateCopy, withScratch } from './memory.ts';
import { rotateLoaded, segmentOf, type LoadedSamples } from './rotation.ts';

const SIMULATED_PER_CYCLE = 2;
const PHASES = 8;
const TAPS = 24;
const KAISER_SHAPE = 18.6;
/** Lagrange interpolation through this many of the fine points. */
const NODES = 8;
/** Waveforms of this many samples are simulated in segments. */
const LONG = 512;

/** Rotations on a fine grid, in scratch memory: point k, at frequency start + k·step, is `values[4k..4k+3]`. */
export interface Spectrum {
  start: number;
  step: number;
  values: Float64Array;
}

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; k < 60; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

function windowedSinc(offset: number): number {
  const window = besselI0(KAISER_SHAPE * Math.sqrt(1 - (offset / (TAPS / 2)) ** 2)) / besselI0(KAISER_SHAPE);
  return offset === 0 ? 1 : (window * Math.sin(Math.PI * offset)) / (Math.PI * offset);
}

const upsampleAt = kernel('upsample');
const weights = allocateCopy(
  Array.from({ length: PHASES * TAPS }, (_, i) =>
    windowedSinc((i % TAPS) - (TAPS / 2 - 1) - Math.floor(i / TAPS) / PHASES),
  ),
);

/** A short segment varies slowly with frequency, so it needs few simulations: the cost falls from N² to N^1.5. */
function bySegments(samples: LoadedSamples, frequencies: Float64Array): Float64Array {
  const product = allocate(4 * frequencies.length);
  const length = Math.min(LONG - 1, Math.ceil(4 * Math.sqrt(samples.length)));
  const v = new Float64Array(4);
  for (let k = 0; k < product.length; k += 4) product[k] = 1;
  for (let first = 0; first < samples.length; first += length) {
    withScratch(() => {
      const segment = segmentOf(samples, first, Math.min(first + length, samples.length));
      const spectrum = spectrumOf(segment, frequencies[0], frequencies[frequencies.length - 1]);
      for (let f = 0, k = 0; f < frequencies.length; f++, k += 4) {
        rotationAt(spectrum, frequencies[f], v);
        const ar = product[k];
        const ai = product[k + 1];
        const br = product[k + 2];
        const bi = product[k + 3];
        product[k] = v[0] * ar - v[1] * ai - v[2] * br - v[3] * bi;
        product[k + 1] = v[0] * ai + v[1] * ar - v[2] * bi + v[3] * br;
        product[k + 2] = v[2] * ar - v[3] * ai + v[0] * br + v[1] * bi;
        product[k + 3] = v[2] * ai + v[3] * ar + v[0] * bi - v[1] * br;
      }
    });
  }
  return product;
}

export function spectrumOf(samples: LoadedSamples, from: number, to: number): Spectrum {
  const spacing = (2 * Math.PI) / Math.max(samples.totalTurn, samples.largestTurn) / SIMULATED_PER_CYCLE;
  const first = Math.floor(from / spacing) - 1;
  const count = Math.ceil(to / spacing) + 2 - first;
  const frequencies = new Float64Array(count + TAPS - 1);
  for (let k = 0; k < frequencies.length; k++) frequencies[k] = (first - (TAPS / 2 - 1) + k) * spacing;
  const isLong = !samples.hard && samples.length >= LONG && frequencies.length > 4 * TAPS;
  const rotations = isLong ? bySegments(samples, frequencies) : rotateLoaded(samples, frequencies).rotations;
  const values = allocate(4 * PHASES * count);
  upsampleAt(values.byteOffset, rotations.byteOffset, count, weights.byteOffset, PHASES, TAPS);
  return { start: first * spacing, step: spacing / PHASES, values };
}

/** 1/Π(i − j) over the other nodes j. */
const NODE_SCALES = Float64Array.of(-1, 7, -21, 35, -35, 21, -7, 1).map((value) => value / 5040);

/** Writes the rotation at any frequency in the spectrum's range. */
export function rotationAt({ start, step, values }: Spectrum, frequency: number, out: Float64Array): void {
  const position = (frequency - start) / step;
  const first = Math.floor(position) - (NODES / 2 - 1);
  const x = position - first;
  let product = 1;
  let ar = 0;
  let ai = 0;
  let br = 0;
  let bi = 0;
  for (let i = 0, k = 4 * first; i < NODES; i++, k += 4) {
    // The nudge keeps the barycentric form away from 0/0 on a node.
    const distance = x - i || 1e-13;
    const weight = NODE_SCALES[i] / distance;
    product *= distance;
    ar += weight * values[k];
    ai += weight * values[k + 1];
    br += weight * values[k + 2];
    bi += weight * values[k + 3];
  }
  out[0] = ar * product;
  out[1] = ai * product;
  out[2] = br * product;
  out[3] = bi * product;
}
