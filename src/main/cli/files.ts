import { closeSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import type { NamedBytes } from '../../formats/format.ts';
import { parseJson, withoutQuotes } from '../../formats/json.ts';
import { MAX_FILE_BYTES } from '../../formats/limits.ts';
import { parsePulse, readPulseFile } from '../../formats/parse-pulse.ts';
import { InputError } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { errorCode } from '../problem.ts';

const CHUNK_BYTES = 2 ** 20;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path',
  ENOTDIR: 'there is no such file. Check the path',
  EISDIR: 'it is a folder. Name a file in it',
  EACCES: 'permission is denied. Copy it to a place that you can read',
};

/** Reads in pieces, so that the limit also holds for a pipe, whose size is unknown. */
function readUpTo(path: string, maxBytes: number): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let total = 0, count = 1; count > 0 && total <= maxBytes; total += count) {
      count = readSync(descriptor, chunk);
      chunks.push(Buffer.from(chunk.subarray(0, count)));
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

/** A user's file, or a refusal that names the cause. */
export function readInput(path: string, maxBytes = MAX_FILE_BYTES): NamedBytes {
  let contents: Buffer;
  try {
    contents = readUpTo(path, maxBytes);
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${CAUSES[errorCode(error)] ?? (error as Error).message}.`);
  }
  if (contents.length > maxBytes) {
    throw new InputError(
      `${path} is larger than the limit of ${maxBytes / 2 ** 20} MB. Check that it is the right file.`,
    );
  }
  return { name: basename(path), bytes: new Uint8Array(contents) };
}

export function readPulse(path: string): Pulse {
  return readPulseFile(readInput(path));
}

/** A request file's JSON, unchecked. A pulse file stands for the request that made it. */
export function readRequest(path: string): unknown {
  const json = parseJson(readInput(path));
  if (typeof json !== 'object' || json === null || !('formatVersion' in json)) return withoutQuotes(json);
  const { asked, request, source } = parsePulse(json, path);
  if (source) throw new InputError(`${path} is an imported pulse, which has no request. Use "slfrank match".`);
  return asked ?? request;
}
