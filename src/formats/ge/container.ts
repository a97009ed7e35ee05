// A GE waveform file: bare samples, or samples between an IPG0 header and a checksum.
import { InputError } from '../../solver/model/errors.ts';
import type { NamedBytes } from '../format.ts';
import { checkSampleCount, fileError } from '../limits.ts';
import { decodeNumbers, viewOf } from '../numeric-array.ts';
import { asciiOf } from '../text/decode.ts';
import { bigEndianShorts } from './samples.ts';

const HEADER_BYTES = 64;
const CHECKSUM_BYTES = 4;
const KINDS = ['SLR0', 'HARD', 'SPSP'];
const NANO = 1e9;

/** What the extended header holds in bytes 16 to 63. */
export interface ExtendedHeader {
  kind: string;
  durationUs: number;
  isodelayUs: number;
  bandwidthHz: number;
  peakGauss: number;
  flipDeg: number;
}

export interface Channel {
  samples: Float64Array;
  extended?: ExtendedHeader;
  warnings: string[];
}

export const hasIpgHeader = (bytes: Uint8Array): boolean => asciiOf(bytes, 0, 4) === 'IPG0';

/** Makes all the file's 32-bit words add up to 0xFFFFFFFF. */
function checksumOf(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let sum = 0;
  for (let at = 0; at + 4 <= bytes.length - CHECKSUM_BYTES; at += 4) sum = (sum + view.getUint32(at)) >>> 0;
  return ~sum >>> 0;
}

function writeExtended(bytes: Uint8Array, header: ExtendedHeader, count: number): void {
  if (header.peakGauss * NANO >= 2 ** 31) {
    const message = 'The extended header cannot hold a peak above 2.147 G. Use the ipg0 container, or a longer pulse.';
    throw new InputError(message, { field: 'container' });
  }
  const view = viewOf(bytes);
  bytes.set(new TextEncoder().encode(header.kind), 16);
  const words = [header.durationUs, count, header.isodelayUs, Math.max(1, header.bandwidthHz), 0];
  [...words, header.peakGauss * NANO].forEach((value, j) => view.setInt32(20 + 4 * j, Math.round(value)));
  view.setUint16(54, Math.round(header.flipDeg));
}

/** `samples` must be of even length. */
export function wrapIpg(samples: ArrayLike<number>, extended?: ExtendedHeader): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES + 2 * samples.length + CHECKSUM_BYTES);
  const view = viewOf(bytes);
  bytes.set(new TextEncoder().encode('IPG0'));
  [bytes.length, 1, bytes.length].forEach((value, j) => view.setUint32(4 + 4 * j, value));
  if (extended) writeExtended(bytes, extended, samples.length);
  bytes.set(bigEndianShorts(samples), HEADER_BYTES);
  view.setUint32(bytes.length - CHECKSUM_BYTES, checksumOf(bytes));
  return bytes;
}

function readExtended(bytes: Uint8Array): ExtendedHeader | undefined {
  const [view, kind] = [viewOf(bytes), asciiOf(bytes, 16, 4)];
  if (!KINDS.includes(kind)) return undefined;
  const [durationUs, isodelayUs, bandwidthHz, peak] = [20, 28, 32, 40].map((at) => view.getInt32(at));
  return { kind, durationUs, isodelayUs, bandwidthHz, peakGauss: peak / NANO, flipDeg: view.getUint16(54) };
}

/** `littleEndian` applies only to a file without a header. */
export function readChannel({ name, bytes }: NamedBytes, littleEndian = false): Channel {
  checkSampleCount(name, null, bytes.length / 2 - HEADER_BYTES);
  const wrapped = hasIpgHeader(bytes);
  const view = viewOf(bytes);
  const needed = wrapped ? Math.max(HEADER_BYTES + CHECKSUM_BYTES, bytes.length < 8 ? 0 : view.getUint32(4)) : 0;
  if (bytes.length < needed || bytes.length % 2) {
    const cause = bytes.length < needed ? `its header promises ${needed} bytes` : 'it ends in half a sample';
    throw fileError(name, `byte ${bytes.length}`, `the file is cut short: ${cause}. Copy it again, in binary mode.`);
  }
  if (!wrapped) return { samples: decodeNumbers(bytes, 'i2', littleEndian), warnings: [] };

  const samples = decodeNumbers(bytes.subarray(HEADER_BYTES, -CHECKSUM_BYTES), 'i2', false);
  const extended = readExtended(bytes);
  if (extended && samples.length > 0) samples[samples.length - 1] &= ~1;
  const intact = view.getUint32(bytes.length - CHECKSUM_BYTES) === checksumOf(bytes);
  return { samples, extended, warnings: intact ? [] : [`The checksum of ${name} is wrong: it may be damaged.`] };
}
