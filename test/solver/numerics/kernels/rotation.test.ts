import fc from 'fast-check';
import { expect, it } from 'vitest';
import { complexFrom } from '../../../../src/solver/numerics/complex.ts';
import { withScratch } from '../../../../src/solver/numerics/kernels/memory.ts';
import { loadSamples, simulateRotations } from '../../../../src/solver/numerics/kernels/rotation.ts';
import { rotationAt, spectrumOf } from '../../../../src/solver/numerics/kernels/spectrum.ts';
import { playHardPulses, playWaveform } from '../../../support/bloch.ts';

const pulse = fc
  .record({
    length: fc.constantFrom(1, 7, 64, 333, 5000),
    radians: fc.integer({ min: 1, max: 30 }),
    hard: fc.boolean(),
  })
  .filter(({ length, hard }) => !hard || length < 1000)
  .map(({ length, radians, hard }) => {
    const part = (salt) =>
      Array.from({ length }, (_, j) => (radians / length) * Math.sin(salt + (40 * j * j) / length ** 2));
    return { ...complexFrom(part(1), part(2.5)), hard, turn: (2 * Math.PI) / length };
  });
const fraction = fc.integer({ min: -1000, max: 1000 }).map((value) => value / 2003);

/** Where +z goes: Mxy = 2i·β·α*. */
const tipped = ([ar, ai, br, bi]) => [2 * (br * ai - bi * ar), 2 * (br * ar + bi * ai), 1 - 2 * (br * br + bi * bi)];

function expected(samples, cycles) {
  if (samples.hard) return playHardPulses(samples, cycles);
  // At this dwell a hertz is a radian.
  const waveform = { dwellUs: 1e6 / (2 * Math.PI), reHz: samples.re, imHz: samples.im };
  return playWaveform(waveform, cycles * samples.turn);
}

it('rotates as the Bloch equation does, directly and through the interpolated spectrum', () => {
  const property = fc.property(pulse, fraction, (samples, part) => {
    const nyquist = samples.re.length / 2;
    const cycles = 2 * part * nyquist;
    const interpolated = new Float64Array(4);
    withScratch(() => rotationAt(spectrumOf(loadSamples(samples), -nyquist, nyquist), cycles, interpolated));
    const truth = expected(samples, cycles);
    tipped(simulateRotations(samples, [cycles])).forEach((value, axis) => expect(value).toBeCloseTo(truth[axis], 9));
    tipped(interpolated).forEach((value, axis) => expect(value).toBeCloseTo(truth[axis], 6));
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});
