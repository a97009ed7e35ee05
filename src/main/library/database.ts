import type { Database } from 'better-sqlite3';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../solver/model/errors.ts';
import { errorCode } from '../problem.ts';
import { loadDriver } from './driver.ts';
import { MIGRATIONS } from './migrations.ts';
import { searchTextOf } from './search-text.ts';

/** "SLfR", in the header of every library. */
const APPLICATION_ID = 0x534c6652;
const LOCK_TIMEOUT_MS = 15_000;

export const libraryFile = (folder: string): string => join(folder, 'library.sqlite');

/** A file that this version must not write to. */
export class UnusableLibrary extends InputError {}

export class NewerLibrary extends UnusableLibrary {}

function damaged(file: string): UnusableLibrary {
  return new UnusableLibrary(
    `${file} is damaged, or is not a pulse library. It has not been changed. ` +
      'Restore a backup, in the app or with "slfrank library restore BACKUP", or move the file away to start afresh.',
  );
}

/** Puts SQLite's failures in the user's terms; any other error is returned as it is. */
export function explain(error: unknown, file: string): unknown {
  const code = errorCode(error);
  if (/^SQLITE_(CORRUPT|NOTADB)|^Z_/.test(code)) return damaged(file);
  if (code.startsWith('SQLITE_BUSY'))
    return new InputError(`Another program has locked ${file}. Close it and try again.`);
  if (code === 'SQLITE_FULL') return new InputError(`The disk that holds ${file} is full. Free some space.`);
  if (!/^SQLITE_(CANTOPEN|READONLY|PERM)/.test(code)) return error;
  return new InputError(`Cannot open ${file} for writing. Check its permissions, or set SLFRANK_DATA_DIR.`);
}

/** The schema version: 0 for an empty file. Only reads, and refuses a foreign, newer or damaged file. */
export function inspect(database: Database, latest = MIGRATIONS.length): number {
  const read = (pragma: string): unknown => database.pragma(pragma, { simple: true });
  return database.transaction(() => {
    const version = Number(read('user_version'));
    if (version === 0 && !database.prepare('SELECT 1 FROM sqlite_schema').get()) return 0;
    if (read('application_id') !== APPLICATION_ID) throw damaged(database.name);
    if (version > latest) {
      throw new NewerLibrary(
        `${database.name} was written by a newer SLfRank Studio (library version ${version}; this one reads up to ` +
          `${latest}). It has not been changed. Update the app.`,
      );
    }
    if (read('quick_check(1)') !== 'ok') throw damaged(database.name);
    return version;
  })();
}

function migrate(database: Database, migrations: readonly string[]): void {
  database.function('searchTextOf', { varargs: true }, (...texts) => searchTextOf(...texts.map(String)));
  const upgrade = database.transaction(() => {
    // Read again under the lock: another process may have got here first.
    const version = Number(database.pragma('user_version', { simple: true }));
    for (const step of migrations.slice(version)) database.exec(step);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${Math.max(version, migrations.length)}`);
  });
  upgrade.immediate();
}

/**
 * Opens, checks and upgrades a library. It keeps SQLite's rollback journal: the library is then one file, and
 * works in a home folder on a network drive, where a write-ahead log does not.
 */
export function openDatabase(file: string, { migrations = MIGRATIONS, keepCopy = true } = {}): Database {
  let database: Database | undefined;
  try {
    database = new (loadDriver())(file, { timeout: LOCK_TIMEOUT_MS });
    const version = inspect(database, migrations.length);
    database.pragma('synchronous = FULL');
    database.pragma('foreign_keys = ON');
    if (version < migrations.length) {
      const copy = `${file}.version-${version}`;
      if (keepCopy && version > 0 && !existsSync(copy)) database.prepare('VACUUM INTO ?').run(copy);
      migrate(database, migrations);
    }
    return database;
  } catch (error) {
    database?.close();
    throw explain(error, file);
  }
}
