import type Sqlite from 'better-sqlite3';
import { createRequire } from 'node:module';

let driver: typeof Sqlite | undefined;

/** better-sqlite3 13 needs Node-API 10 and crashes the process on Node 20, which gets version 12 instead. */
export const NEEDS_OLD_DRIVER = Number(process.versions.napi) < 10;

export function loadDriver(): typeof Sqlite {
  if (driver) return driver;
  const name = NEEDS_OLD_DRIVER ? 'better-sqlite3-node20' : 'better-sqlite3';
  try {
    const loaded = createRequire(import.meta.url)(name) as typeof Sqlite;
    // The binary itself loads with the first database.
    new loaded(':memory:').close();
    return (driver = loaded);
  } catch (cause) {
    throw new Error(
      `The library needs SQLite, and ${name} did not load on Node ${process.versions.node}. ` +
        `Use Node 24, or run "npm rebuild ${name}" with install scripts allowed. Designing and exporting still work.`,
      { cause },
    );
  }
}
