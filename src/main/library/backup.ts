// Library files: backups and selections out, restores and merges in.
import type { Database } from 'better-sqlite3';
import { existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Contents, Merged } from '../../protocol/library-wording.ts';
import { InputError } from '../../solver/model/errors.ts';
import { errorCode } from '../problem.ts';
import { checkWritable, isSameFile, renamePatiently, temporaryIn } from '../write-files.ts';
import { explain, inspect, libraryFile, NewerLibrary, openDatabase, UnusableLibrary } from './database.ts';
import { loadDriver } from './driver.ts';
import type { Selection } from './entry.ts';
import { Library } from './library.ts';
import { mergeInto } from './merge.ts';
import { isSound } from './soundness.ts';

/** The bin included. */
const contentsOf = (database: Database): Contents =>
  database
    .prepare('SELECT (SELECT count(*) FROM entries) AS pulses, (SELECT count(*) FROM protocols) AS protocols')
    .get() as Contents;

function using<Result>(database: Database, work: (database: Database) => Result): Result {
  try {
    return work(database);
  } catch (error) {
    throw explain(error, database.name);
  } finally {
    database.close();
  }
}

/** The file gets its name only when it is complete. */
function writeWhole<Result>(file: string, write: (temporary: string) => Result): Result {
  const temporary = temporaryIn(dirname(file));
  try {
    const result = write(temporary);
    renamePatiently(temporary, file);
    return result;
  } catch (error) {
    rmSync(temporary, { force: true });
    throw explain(error, file);
  }
}

/** A consistent copy, even while another process is saving. */
function copyTo(database: Database, file: string): void {
  writeWhole(file, (temporary) => database.prepare('VACUUM INTO ?').run(temporary));
}

/** Writes the whole library, or a selection of it, as one file. */
export function backUp(
  folder: string,
  file: string,
  { overwrite = false, selection }: { overwrite?: boolean; selection?: Selection } = {},
): Contents {
  const library = libraryFile(folder);
  if (isSameFile(file, library)) throw new InputError(`${file} is the library itself. Name another file.`);
  checkWritable(file, { overwrite });
  for (const needed of [folder, dirname(file)]) mkdirSync(needed, { recursive: true });
  return using(openDatabase(library), (database) => {
    if (!selection) {
      copyTo(database, file);
      return contentsOf(database);
    }
    return writeWhole(file, (temporary) =>
      using(openDatabase(temporary), (part) => {
        mergeInto(new Library(part), new Library(database), selection);
        return contentsOf(part);
      }),
    );
  });
}

/** Checks a file without touching it, and copies it to `staged` at the present schema version. */
function stage(file: string, staged: string, shownAs: string): Contents {
  const refusal = (problem: string): InputError => new InputError(`${shownAs} ${problem} Your library is unchanged.`);
  const damage = 'is damaged, or is not a pulse library. Use another backup, or ask for the file again.';
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw refusal('is not a file. Check the path.');
  try {
    using(new (loadDriver())(file, { readonly: true }), (backup) => {
      if (inspect(backup) === 0) throw refusal('is empty. Use another backup, or ask for the file again.');
      copyTo(backup, staged);
    });
    return using(openDatabase(staged, { keepCopy: false }), (database) => {
      if (!isSound(database)) throw refusal(damage);
      return contentsOf(database);
    });
  } catch (error) {
    if (error instanceof NewerLibrary)
      throw refusal('was written by a newer SLfRank Studio. Update the app to read it.');
    const isMalformed = /^SQLITE_(ERROR|CONSTRAINT)/.test(errorCode(error));
    throw error instanceof UnusableLibrary || isMalformed ? refusal(damage) : error;
  }
}

function withStaged<Result>(
  folder: string,
  { file, shownAs }: { file: string; shownAs: string },
  work: (staged: string, contents: Contents) => Result,
): Result {
  checkWritable(libraryFile(folder));
  mkdirSync(folder, { recursive: true });
  const staged = temporaryIn(folder);
  try {
    return work(staged, stage(file, staged, shownAs));
  } finally {
    rmSync(staged, { force: true });
  }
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
export function restore(folder: string, file: string, shownAs = file): Contents & { previous?: string } {
  const library = libraryFile(folder);
  const previous = join(folder, `library-before-${new Date().toISOString().replace(/[:.]/g, '-')}.sqlite`);
  return withStaged(folder, { file, shownAs }, (staged, contents) => {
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
        if (existsSync(library + suffix)) renamePatiently(library + suffix, previous + suffix);
      renamePatiently(staged, library);
    }
    return { ...contents, previous: existed ? previous : undefined };
  });
}

/** Adds a backup or a selection to the library. */
export function merge(folder: string, file: string, shownAs = file): Merged {
  return withStaged(folder, { file, shownAs }, (staged) =>
    using(openDatabase(staged), (incoming) =>
      using(openDatabase(libraryFile(folder)), (database) => mergeInto(new Library(database), new Library(incoming))),
    ),
  );
}
