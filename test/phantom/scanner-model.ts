// A scanner for the tests: it plays a parsed sequence on a row of spins along z, with the tests' own physics.
import { gradientAt } from '../../src/formats/pulseq/events.ts';
import { rfSamples } from '../formats/rf-samples.ts';
import type { Sequence } from '../../src/formats/pulseq/sequence.ts';
import { precess, type Vector } from '../support/bloch.ts';

export type Point = [number, number];

export interface Phantom {
  spins: { mm: number; density: number }[];
  b1Scale?: number;
  offResonanceHz?: number;
}

/**
 * Spins `perPixel` to a pixel, so that what the crushers dephase does not come back into phase.
 * The phantom fades out smoothly within the field of view, and so does not ring.
 */
export function phantomFor({ fovMm, points }: { fovMm: number; points: number }, perPixel = 5): Phantom {
  const spins = Array.from({ length: points * perPixel }, (_, j) => {
    const fraction = j / (points * perPixel) - 0.5;
    const edge = Math.min(Math.max((Math.abs(fraction) - 0.4) / 0.1, 0), 1);
    return { mm: fovMm * fraction, density: Math.cos((Math.PI * edge) / 2) ** 2 / perPixel };
  });
  return { spins };
}

const LONG_PAUSE_US = 100_000;

/** One k-space line for each acquisition. Spins are back at rest when a segment starts, as after a long TR. */
export function scan({ blocks, rasters }: Sequence, { spins, b1Scale = 1, offResonanceHz = 0 }: Phantom): Point[][] {
  const lines: Point[][] = [];
  let state: Vector[] = [];
  let isRested = true;
  for (const { durationUs, rf, gz, adc, labels } of blocks) {
    if (labels || isRested) state = spins.map(() => [0, 0, 1]);
    isRested = durationUs > LONG_PAUSE_US;
    const gradient = gradientAt(gz, rasters.gradientUs);
    let nowUs = 0;
    /** Plays up to a time under a constant RF field. The gradient is summed in quarter microseconds. */
    const advance = (untilUs: number, reHz = 0, imHz = 0) => {
      let area = 0;
      if (gz) for (let t = nowUs + 0.125; t < untilUs; t += 0.25) area += 0.25 * gradient(t);
      const turn = 2e-6 * Math.PI;
      const [x, y, z] = [b1Scale * reHz, b1Scale * imHz, offResonanceHz].map((hz) => turn * hz * (untilUs - nowUs));
      spins.forEach(({ mm }, k) => (state[k] = precess(state[k], x, y, z + (turn * area * mm) / 1000)));
      nowUs = untilUs;
    };
    if (rf) {
      advance(rf.delayUs);
      // Pulseq is right-handed, and the physics here left-handed.
      const { re, im } = rfSamples(rf, rasters.rfUs);
      re.forEach((value, j) => advance(rf.delayUs + (j + 1) * rasters.rfUs, value, -im[j]));
    }
    if (adc) {
      const line = Array.from({ length: adc.samples }, (_, n): Point => {
        advance(adc.delayUs + (n + 0.5) * adc.dwellUs);
        const sum = (axis: number) => spins.reduce((total, { density }, k) => total + density * state[k][axis], 0);
        return [sum(0), sum(1)];
      });
      lines.push(line);
    }
    advance(durationUs);
  }
  return lines;
}

/** What `fftshift(ifft(ifftshift(line)))` gives. */
export function reconstruct(line: Point[]): Point[] {
  const count = line.length;
  return line.map((_, j) =>
    line.reduce<Point>(
      ([re, im], [x, y], n) => {
        const angle = (2 * Math.PI * (n - count / 2) * (j - count / 2)) / count;
        const [cos, sin] = [Math.cos(angle) / count, Math.sin(angle) / count];
        return [re + x * cos - y * sin, im + x * sin + y * cos];
      },
      [0, 0],
    ),
  );
}
