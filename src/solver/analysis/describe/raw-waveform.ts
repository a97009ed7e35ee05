import { InputError } from '../../model/errors.ts';
import { largestSize } from '../../model/gradient.ts';
import type { Waveform } from '../../model/pulse.ts';
import { MAX_DURATION_MS, MAX_WAVEFORM_POINTS } from '../../model/request/schema.ts';
import { playableWaveform, type Playable } from '../../model/simulator/playable.ts';
import { significant } from '../../model/units.ts';

/** Samples from elsewhere, of which nothing else is known. Left-handed, like every waveform. */
export type RawWaveform = Omit<Waveform, 'isodelayMs' | 'trailingAreaMtMsPerM'>;

/** Fewer samples than this would put the Nyquist frequency among the profile's first side lobes. */
const FEWEST_SAMPLES = 16;
const LONGEST_DWELL_US = 1000;
/** The share of a blip that may still be on when the RF starts. */
const NEXT_TO_NOTHING = 0.1;

export function durationMsOf({ reHz, dwellUs }: RawWaveform): number {
  return significant((reHz.length * dwellUs) / 1000, 12);
}

export function checkWaveform(waveform: RawWaveform): void {
  const { reHz, imHz, gradientMtPerM = [] } = waveform;
  if (![reHz, imHz, gradientMtPerM].every((part) => part.every(Number.isFinite))) {
    throw new InputError('The waveform holds a value that is not a finite number. Mend or remove that sample.');
  }
  if (reHz.every((value, j) => value === 0 && imHz[j] === 0)) {
    throw new InputError('The waveform is zero throughout. Choose another pulse, column or variable.');
  }
  if (reHz.length > MAX_WAVEFORM_POINTS) {
    const problem = `The waveform has ${reHz.length} samples, and the limit is ${MAX_WAVEFORM_POINTS}`;
    throw new InputError(`${problem}. Save it on a coarser raster.`);
  }
  const durationMs = durationMsOf(waveform);
  const shortestMs = Math.max(0.02, reHz.length / 1e4);
  if (!(durationMs >= shortestMs && durationMs <= MAX_DURATION_MS)) {
    const advice = `For these ${reHz.length} samples, give a duration from ${shortestMs} to ${MAX_DURATION_MS} ms.`;
    throw new InputError(`A duration of ${significant(durationMs)} ms is out of range. ${advice}`, {
      field: 'durationMs',
    });
  }
}

/** The same pulse as played, with each sample repeated if there are very few or they are very long. */
export function withEnoughSamples(waveform: RawWaveform): RawWaveform {
  const { dwellUs, reHz, imHz, gradientMtPerM } = waveform;
  const needed = Math.max(reHz.length < FEWEST_SAMPLES ? 100 / reHz.length : 1, dwellUs / LONGEST_DWELL_US);
  const times = Math.ceil(needed);
  if (times * reHz.length > MAX_WAVEFORM_POINTS) {
    const problem = `${reHz.length} samples of ${significant(dwellUs / 1000)} ms cannot be divided into steps of 1 ms or less`;
    throw new InputError(`${problem} within ${MAX_WAVEFORM_POINTS} points. Save it on a raster of 1 ms.`);
  }
  const repeated = (part: number[]): number[] => part.flatMap((value) => new Array<number>(times).fill(value));
  return {
    ...waveform,
    dwellUs: dwellUs / times,
    reHz: repeated(reHz),
    imHz: repeated(imHz),
    ...(gradientMtPerM && { gradientMtPerM: repeated(gradientMtPerM) }),
  };
}

/** The first sample with RF, and the one after the last. Files often hold ramps and padding too. */
export function activeSpan({ re, im }: Record<'re' | 'im', ArrayLike<number>>): [start: number, end: number] {
  const isActive = Array.from(re, (value, j) => value !== 0 || im[j] !== 0);
  return [Math.max(0, isActive.indexOf(true)), isActive.lastIndexOf(true) + 1];
}

/** The largest gradient while the RF is on or, as in a PINS pulse, of the blips in its gaps. Undefined for none. */
export function strongestGradient({ reHz, imHz, gradientMtPerM = [] }: RawWaveform): number | undefined {
  const duringRf = largestSize(gradientMtPerM.filter((_, j) => reHz[j] !== 0 || imHz[j] !== 0));
  const withGaps = largestSize(gradientMtPerM.slice(...activeSpan({ re: reHz, im: imHz })));
  return (duringRf > NEXT_TO_NOTHING * withGaps ? duringRf : withGaps) || undefined;
}

/** With an isodelay of 0, so that simulated phases are those at the end of the pulse. */
export function playableRaw(waveform: RawWaveform, nominalMtPerM = strongestGradient(waveform)): Playable {
  const gradientMtPerM = strongestGradient(waveform) ? waveform.gradientMtPerM : undefined;
  return playableWaveform({ ...waveform, gradientMtPerM, isodelayMs: 0 }, nominalMtPerM ?? 1);
}
