import { randomBytes } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync } from 'node:fs';
import { realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../solver/model/errors.ts';
import { errorCode, toProblem } from './problem.ts';

export interface OutputFile {
  path: string;
  contents: Uint8Array | string;
}

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ENOENT: 'its folder does not accept files',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a part of the path is a file, not a folder',
  EBUSY: 'another program has it open',
  ENAMETOOLONG: 'the name is too long',
};

/** How Windows refuses a file that antivirus software, an indexer or a sync client has open. */
const HELD = ['EPERM', 'EACCES', 'EBUSY'];
/** About 4 s in all. */
const RETRY_PAUSES_MS = [10, 20, 40, 80, 150, 300, 500, 500, 500, 1000, 1000];

export const causeOf = (error: unknown): string => CAUSES[errorCode(error)] ?? toProblem(error).message;

const mayBeHeld = (error: unknown): boolean => process.platform === 'win32' && HELD.includes(errorCode(error));

function refusal(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(
    `Cannot write ${path}: ${causeOf(error)}. Choose a place that you can write to, such as your home folder.`,
  );
}

/** A rename that waits while Windows says that either file is in use. */
export function renamePatiently(from: string, to: string): void {
  for (const pauseMs of [0, ...RETRY_PAUSES_MS]) {
    if (pauseMs > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!mayBeHeld(error)) throw error;
    }
  }
  throw new InputError(`Cannot write ${to}: another program has it open, or it is read-only. Close it and try again.`);
}

/** A temporary file that something holds is left behind, which must not fail the write or hide why it failed. */
function discard(temporary: string): void {
  try {
    rmSync(temporary, { force: true });
  } catch {
    return;
  }
}

/** An unused name in `folder`. Renaming within one folder is atomic. */
export function temporaryIn(folder: string): string {
  return join(folder, `.slfrank-${randomBytes(6).toString('hex')}.tmp`);
}

/** Throws the system's error if no file can be made in `folder`. */
export function probeFolder(folder: string): void {
  const probe = temporaryIn(folder);
  writeFileSync(probe, '');
  discard(probe);
}

export function isSameFile(first: string, second: string): boolean {
  return existsSync(first) && existsSync(second) && realpathSync.native(first) === realpathSync.native(second);
}

/** Refuses, before any work is done, a file that could not be written. Leaves nothing behind. */
export function checkWritable(path: string, { overwrite = true } = {}): void {
  if (path === '') throw new InputError('The path to write to is empty. Name a file.');
  let folder = dirname(resolve(path));
  while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
  let existing;
  try {
    existing = statSync(path, { throwIfNoEntry: false });
    probeFolder(folder);
  } catch (error) {
    throw refusal(path, error);
  }
  if (existing && !existing.isFile()) {
    throw new InputError(
      `Cannot write ${path}: it is ${existing.isDirectory() ? 'a folder' : 'a device'}. Name a file.`,
    );
  }
  if (existing && !overwrite)
    throw new InputError(`${path} exists. Add --force to replace it, or choose another place.`);
}

function writeDurably(path: string, contents: OutputFile['contents']): void {
  const descriptor = openSync(path, 'wx');
  try {
    writeFileSync(descriptor, contents);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes the folders, and gives no file its name until all are complete, so that none is ever half written. */
export function writeFiles(files: OutputFile[], { overwrite = true } = {}): void {
  for (const { path } of files) checkWritable(path, { overwrite });
  const staged = files.map(({ path: given, contents }) => {
    // Renaming onto a symbolic link would replace the link, not its file.
    const path = existsSync(given) ? realpathSync(given) : given;
    return { path, contents, temporary: temporaryIn(dirname(path)) };
  });
  const forEachFile = (step: (file: (typeof staged)[number]) => void): void => {
    for (const file of staged) {
      try {
        step(file);
      } catch (error) {
        for (const { temporary } of staged) discard(temporary);
        throw refusal(file.path, error);
      }
    }
  };
  forEachFile(({ path, temporary, contents }) => {
    mkdirSync(dirname(path), { recursive: true });
    writeDurably(temporary, contents);
  });
  forEachFile(({ path, temporary }) => renamePatiently(temporary, path));
}
