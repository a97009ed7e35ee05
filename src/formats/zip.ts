import { unzipSync } from 'fflate';
import type { NamedBytes } from './format.ts';
import { fileError, MAX_FILE_BYTES } from './limits.ts';
import { asciiOf } from './text/decode.ts';

/** Counted against the size limit, so that a host of empty members is refused too. */
const BYTES_PER_MEMBER = 16_384;

export const isZip = (bytes: Uint8Array): boolean => asciiOf(bytes, 0, 4) === 'PK\x03\x04';

/** The members by their paths, without folders and what macOS adds. */
export function unzip({ name, bytes }: NamedBytes): NamedBytes[] {
  let total = 0;
  try {
    const members = unzipSync(bytes, {
      filter: (member) =>
        (total += member.originalSize + BYTES_PER_MEMBER) <= MAX_FILE_BYTES &&
        !/\/$|(^|\/)(__MACOSX\/|\.[^./])/.test(member.name),
    });
    if (total <= MAX_FILE_BYTES) return Object.entries(members).map(([name, bytes]) => ({ name, bytes }));
  } catch {
    throw fileError(name, null, 'the archive is cut short or damaged. Save or copy it again.');
  }
  throw fileError(name, null, 'the archive unpacks to more than the size limit. Save only the part that you need.');
}
