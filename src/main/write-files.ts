import { randomBytes } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync } from 'node:fs';
import { realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../solver/model/errors.ts';
import { errorCode } from './problem.ts';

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
  ENAMETOOLONG: 'the name is too long',
};

function refusal(path: string, error: unknown): InputError {
  const cause = CAUSES[errorCode(error)] ?? (error instanceof Error ? error.message : String(error));
  return new InputError(
    `Cannot write ${path}: ${cause}. Choose a place that you can write to, such as your home folder.`,
  );
}

/** An unused name in `folder`. Renaming within one folder is atomic. */
export function temporaryIn(folder: string): string {
  return join(folder, `.slfrank-${randomBytes(6).toString('hex')}.tmp`);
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
    const probe = temporaryIn(folder);
    writeFileSync(probe, '');
    rmSync(probe);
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
        for (const { temporary } of staged) if (existsSync(temporary)) rmSync(temporary);
        throw refusal(file.path, error);
      }
    }
  };
  forEachFile(({ path, temporary, contents }) => {
    mkdirSync(dirname(path), { recursive: true });
    writeDurably(temporary, contents);
  });
  forEachFile(({ path, temporary }) => renameSync(temporary, path));
}
