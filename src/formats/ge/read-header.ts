// A waveform without IPG0 may still start with some other program's header, which would pass for samples.
import { largestSize } from '../../solver/model/gradient.ts';
import { decodeNumbers } from '../numeric-array.ts';
import { asciiOf } from '../text/decode.ts';
import { quoted } from '../text/lines.ts';

const MOST_HEADER_SAMPLES = 512;
/** A spike counts if it is this many times the largest in the rest of the file. */
const STANDS_OUT = 4;

/** How far each sample lies outside the range of its neighbours. Steps and slopes have none. */
function spikesOf(samples: Float64Array): Float64Array {
  return samples.map((value, j) => {
    const [before = 0, after = value] = [samples[j - 1], samples[j + 1]];
    return Math.max(value - Math.max(before, after), Math.min(before, after) - value, 0);
  });
}

/** `statedCount` is the number of samples that a `.dat` file gives. */
export function unknownHeader(
  bytes: Uint8Array,
  littleEndian: boolean,
  statedCount?: number,
): { length: number; reason: string } | undefined {
  const samples = decodeNumbers(bytes.subarray(0, 2 ** 17), 'i2', littleEndian);
  const extra = bytes.length - 2 * (statedCount ?? NaN);
  if (extra === 0 || extra === 2) return undefined;
  const reach = Math.min(MOST_HEADER_SAMPLES, samples.length >> 1);
  const spikes = spikesOf(samples);
  const least = Math.max(STANDS_OUT * largestSize(spikes.subarray(reach)), 16);
  const places = Array.from(spikes.subarray(0, reach).keys()).filter((j) => spikes[j] > least);
  const [text] = /^(?:#|[a-z]{3})[ -~]{1,37}/i.exec(asciiOf(bytes, 0, 40)) ?? [''];
  const isText = new Set(text).size > 3 && places[0] < text.length;
  // A header often holds the count of the samples after it.
  const counted = [false, true]
    .flatMap((little) =>
      Array.from(decodeNumbers(bytes.subarray(0, 2 * reach), 'u2', little), (count, j) => ({
        j,
        length: bytes.length - 2 * count,
      })),
    )
    .find(({ j, length }) => places.includes(j) && length > 2 * Number(places.at(-1)) && length <= 2 * reach)?.length;
  // Sub-pulses cut off at full amplitude spike too, but not only at the start of a file.
  if (!isText && !counted && places.length < 3) return undefined;

  const known = extra > 0 ? extra : counted;
  const length = known ?? Math.max(2 * Number(places.at(-1)) + 2, text.length + (text.length % 2));
  const named = isText ? `, which begins ${quoted(text)}` : '';
  const size = known
    ? `It has a ${length}-byte header of unknown kind${named}, and then ${(bytes.length - length) / 2} samples.`
    : `It seems to have a header of unknown kind${named}, of ${length} bytes or more.`;
  return { length, reason: size };
}
