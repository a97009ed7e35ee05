import { concatBytes } from '@noble/hashes/utils.js';
import { Unzlib } from 'fflate';

/** Deflate expands at most about 1,000 times, so pieces this small cannot overshoot a size limit by much. */
const PIECE_BYTES = 8192;

/** Nothing if the data are damaged. `spend` hears of each piece's size, and throws once there is too much. */
export function inflate(data: Uint8Array, spend: (bytes: number) => void): Uint8Array | undefined {
  const pieces: Uint8Array[] = [];
  const stream = new Unzlib((piece) => pieces.push(piece));
  for (let at = 0; at < data.length; at += PIECE_BYTES) {
    const before = pieces.length;
    try {
      stream.push(data.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= data.length);
    } catch {
      return undefined;
    }
    for (const piece of pieces.slice(before)) spend(piece.length);
  }
  return concatBytes(...pieces);
}
