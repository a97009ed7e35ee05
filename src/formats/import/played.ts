import type { RawWaveform } from '../../solver/analysis/describe/index.ts';
import { MAX_WAVEFORM_POINTS } from '../../solver/model/request/schema.ts';
import { significant } from '../../solver/model/units.ts';
import { energyOf, type ComplexArray } from '../../solver/numerics/complex.ts';
import { coarsened, mapParts } from '../samples.ts';
import { AROUND_LEFT_OUT } from '../slice-gradient.ts';
import type { Reading } from './interpret.ts';

/** A pulse with too many samples is merged down towards this many, as far as that changes nothing. */
const ENOUGH_SAMPLES = 1000;
const NEGLIGIBLE_LOSS = 1e-5;
const LONGEST_DWELL_US = 1000;

/** The share of the energy that merging loses. */
function lossOf(shape: ComplexArray, group: number): number {
  return 1 - (group * energyOf(mapParts(shape, (part) => coarsened(part, group)))) / energyOf(shape);
}

/** How many samples to merge. A round divisor of their count keeps the duration exact. */
function groupOf({ shape, varyingMtPerM }: Reading, dwellUs: number): number {
  const points = shape.re.length;
  const least = Math.ceil(points / MAX_WAVEFORM_POINTS);
  if (least === 1) return 1;
  const most = varyingMtPerM ? least : Math.min(points / ENOUGH_SAMPLES, LONGEST_DWELL_US / dwellUs);
  const groups = [1000, 500, 200, 100, 50, 40, 20, 10, 8, 5, 4, 2].filter(
    (group) => group >= least && points % group === 0,
  );
  const finest = groups.at(-1);
  return (
    groups.find((group) => group <= most && lossOf(shape, group) < NEGLIGIBLE_LOSS) ??
    (finest && finest <= 2 * least ? finest : least)
  );
}

interface Played {
  samples: RawWaveform;
  notes: string[];
}

/** The samples in Hz, merged if there are too many. */
function mergedSamples(reading: Reading, dwellUs: number, peakHz: number): Played {
  const { shape, varyingMtPerM, carrierHz, carrierPhaseDeg } = reading;
  const group = groupOf(reading, dwellUs);
  const scaled = (values: ArrayLike<number>, factor: number): number[] =>
    Array.from(coarsened(values, group), (value) => value * factor);
  const samples = {
    dwellUs: Number((dwellUs * group).toPrecision(15)),
    reHz: scaled(shape.re, peakHz),
    imHz: scaled(shape.im, peakHz),
    ...(varyingMtPerM && { gradientMtPerM: scaled(varyingMtPerM, 1) }),
    ...(carrierHz && { carrierHz }),
    ...(carrierPhaseDeg && { carrierPhaseDeg }),
  };
  const loss = group > 1 ? lossOf(shape, group) : 0;
  // Merging equal samples changes nothing that is played.
  if (loss < 1e-9) return { samples, notes: [] };
  const cost =
    loss < 1e-3
      ? ''
      : ` That loses ${significant(100 * loss, 2)} % of its energy, so its figures are too low: it changes faster than can be kept.`;
  const merged = `Its samples were averaged in steps of ${significant(samples.dwellUs)} µs, to stay within ${MAX_WAVEFORM_POINTS}.`;
  return { samples, notes: [merged + cost] };
}

export function playedSamples(reading: Reading, dwellUs: number, peakHz: number): Played {
  const { shape, span } = reading;
  if (!span) return mergedSamples(reading, dwellUs, peakHz);
  const rfAlone = mapParts(shape, (part) => part.slice(...span));
  const { samples, notes } = mergedSamples({ ...reading, shape: rfAlone }, dwellUs, peakHz);
  const [keptMs, wholeMs] = [rfAlone, shape].map(({ re }) => significant((re.length * dwellUs) / 1000, 6));
  return { samples, notes: [`The RF lasts ${keptMs} of its ${wholeMs} ms. ${AROUND_LEFT_OUT}`, ...notes] };
}
