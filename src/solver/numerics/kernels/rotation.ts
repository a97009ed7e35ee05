// Cayley-Klein simulation in WASM SIMD. β is stored divided by i, so +z goes to Mxy = 2i·β·α* and Mz = 1 − 2|β|².
import type { ComplexArray } from '../complex.ts';
import { kernel } from './instance.ts';
import { allocate, withScratch } from './memory.ts';

/** How samples are played. */
export interface Timing {
  /** Instant rotations at the intervals' centres, rather than samples held for their intervals. */
  hard: boolean;
  /**
   * Radians of precession in each sample for one unit of frequency: 2π/n for cycles, 2π·dwell for Hz.
   * An array (held samples only) describes a varying gradient.
   */
  turn: number | Float64Array;
  /** Radians of precession that every spin has besides, in each held sample. */
  offset?: number | Float64Array;
}

/** Radians a sample. */
export type Samples = ComplexArray & Timing;

/** Samples laid out for the kernel, valid inside the current `withScratch`. */
export interface LoadedSamples {
  records: Float64Array;
  length: number;
  hard: boolean;
  peak: number;
  largestTurn: number;
  largestOffset: number;
  totalTurn: number;
}

/** How the samples depend on the unknowns. See `rotate` in the assembly folder for the layout of `records`. */
export interface LoadedBasis {
  records: Float64Array;
  order: number;
  axes: number;
  unknowns: number;
}

const rotateAt = kernel('rotate');

export function loadSamples({ re, im, hard, turn, offset = 0 }: Samples, b1Scale = 1): LoadedSamples {
  const records = allocate(6 * re.length);
  let largestSquare = 0;
  let largestTurn = 0;
  let largestOffset = 0;
  let totalTurn = 0;
  for (let j = 0; j < re.length; j++) {
    const x = (records[6 * j] = b1Scale * re[j]);
    const y = (records[6 * j + 1] = b1Scale * im[j]);
    const precession = (records[6 * j + 2] = typeof turn === 'number' ? turn : turn[j]);
    const square = x * x + y * y;
    largestSquare = Math.max(largestSquare, square);
    largestTurn = Math.max(largestTurn, Math.abs(precession));
    totalTurn += Math.abs(precession);
    if (!hard) {
      records[6 * j + 3] = typeof offset === 'number' ? offset : offset[j];
      largestOffset = Math.max(largestOffset, Math.abs(records[6 * j + 3]));
      continue;
    }
    const angle = Math.sqrt(square);
    const cos = (records[6 * j + 3] = Math.cos(angle / 2));
    const k = (records[6 * j + 4] = angle > 0 ? Math.sin(angle / 2) / angle : 0.5);
    records[6 * j + 5] = square > 1e-6 ? (cos / 2 - k) / (2 * square) : -1 / 48;
  }
  return { records, length: re.length, hard, peak: Math.sqrt(largestSquare), largestTurn, largestOffset, totalTurn };
}

export function segmentOf(samples: LoadedSamples, from: number, to: number): LoadedSamples {
  const records = samples.records.subarray(6 * from, 6 * to);
  let totalTurn = 0;
  for (let k = 2; k < records.length; k += 6) totalTurn += Math.abs(records[k]);
  return { ...samples, records, length: to - from, totalTurn };
}

/**
 * Four numbers a frequency (Re α, Im α, Re β, Im β) and, given a basis, three rows of generators a frequency.
 * Both lie in scratch memory.
 */
export function rotateLoaded(
  samples: LoadedSamples,
  frequencies: ArrayLike<number>,
  basis?: LoadedBasis,
): { rotations: Float64Array; generators: Float64Array } {
  const count = frequencies.length + (frequencies.length % 2);
  const unknowns = basis?.unknowns ?? 0;
  const rotations = allocate(4 * count);
  const generators = allocate(3 * count * unknowns);
  const padded = allocate(count);
  padded.set(frequencies);
  // prettier-ignore
  rotateAt(
    rotations.byteOffset, padded.byteOffset, count,
    samples.records.byteOffset, samples.length, Number(samples.hard), samples.peak, samples.largestTurn, samples.largestOffset,
    generators.byteOffset, basis?.records.byteOffset ?? 0, basis?.order ?? 0, basis?.axes ?? 0, unknowns,
    allocate(6 * unknowns).byteOffset,
  );
  return { rotations, generators };
}

/** The whole pulse's rotation: Re α, Im α, Re β, Im β for each frequency in turn. */
export function simulateRotations(samples: Samples, frequencies: ArrayLike<number>, b1Scale = 1): Float64Array {
  return withScratch(() =>
    rotateLoaded(loadSamples(samples, b1Scale), frequencies).rotations.slice(0, 4 * frequencies.length),
  );
}
