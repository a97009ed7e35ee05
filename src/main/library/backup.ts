import type { Database } from 'better-sqlite3';
import { existsSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../solver/model/errors.ts';
import { checkWritable, isSameFile, temporaryIn } from '../write-files.ts';
import { explain, inspect, libraryFile, openDatabase, UnusableLibrary } from './database.ts';
import { loadDriver } from './driver.ts';

const countOf = (database: Database): number =>
  database.prepare('SELECT count(*) FROM entries').pluck().get() as number;

/** A consistent copy, even while another process is saving. It gets its name only when complete. */
function copyTo(database: Database, file: string): void {
  const temporary = temporaryIn(dirname(file));
  try {
    database.prepare('VACUUM INTO ?').run(temporary);
    renameSync(temporary, file);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw explain(error, file);
  }
}

function using<Result>(database: Database, work: (database: Database) => Result): Result {
  try {
    return work(database);
  } catch (error) {
    throw explain(error, database.name);
  } finally {
    database.close();
  }
}

/** Returns how many pulses the backup holds. */
export function backUp(folder: string, file: string, { overwrite = false } = {}): number {
  const library = libraryFile(folder);
  if (isSameFile(file, library)) throw new InputError(`${file} is the library itself. Name another file.`);
  checkWritable(file, { overwrite });
  for (const needed of [folder, dirname(file)]) mkdirSync(needed, { recursive: true });
  return using(openDatabase(library), (database) => {
    copyTo(database, file);
    return countOf(database);
  });
}

/** Checks a backup without touching it, and copies it to `staged` at the present schema version. */
function stage(file: string, staged: string): number {
  if (!statSync(file).isFile()) throw new InputError(`${file} is not a file. Name one that "library backup" wrote.`);
  using(new (loadDriver())(file, { readonly: true }), (backup) => {
    if (inspect(backup) === 0) throw new InputError(`${file} is empty. Name a file that "library backup" wrote.`);
    copyTo(backup, staged);
  });
  return using(openDatabase(staged, { keepCopy: false }), countOf);
}

/** In one transaction and in the same file, so that a running app sees the old library or the new one. */
function replaceContents(database: Database, staged: string): void {
  database.pragma('foreign_keys = OFF');
  database.prepare('ATTACH ? AS staged').run(staged);
  const tables = database.prepare(
    "SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'",
  );
  database
    .transaction(() => {
      for (const table of tables.pluck().all() as string[]) {
        database.exec(`DELETE FROM main."${table}"; INSERT INTO main."${table}" SELECT * FROM staged."${table}"`);
      }
    })
    .immediate();
}

/** Replaces the library with a backup. What was there, sound or not, is kept as the file `previous`. */
export function restore(folder: string, file: string): { count: number; previous?: string } {
  const library = libraryFile(folder);
  const previous = join(folder, `library-before-${new Date().toISOString().replace(/[:.]/g, '-')}.sqlite`);
  checkWritable(previous);
  mkdirSync(folder, { recursive: true });
  const staged = temporaryIn(folder);
  try {
    const count = stage(file, staged);
    const existed = existsSync(library);
    try {
      using(openDatabase(library), (database) => {
        if (existed) copyTo(database, previous);
        replaceContents(database, staged);
      });
    } catch (error) {
      if (!(error instanceof UnusableLibrary)) throw error;
      // A journal left behind would be played into the restored file.
      for (const suffix of ['-journal', ''])
        if (existsSync(library + suffix)) renameSync(library + suffix, previous + suffix);
      renameSync(staged, library);
    }
    return { count, previous: existed ? previous : undefined };
  } finally {
    rmSync(staged, { force: true });
  }
}
