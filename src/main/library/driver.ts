import type Sqlite from 'better-sqlite3';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { toProblem } from '../problem.ts';

const load = createRequire(import.meta.url);
let driver: typeof Sqlite | undefined;

/** better-sqlite3 13 needs Node-API 10 and crashes the process on Node 20, which gets version 12 instead. */
export const NEEDS_OLD_DRIVER = Number(process.versions.napi) < 10;

/** Compiles the driver in place. With the headers of the running Node, that needs no network. */
function compileCommand(name: string): string {
  const prefixes = [join(dirname(process.execPath), '..')];
  // The `node` package, which a checkout runs on, keeps them one level down.
  prefixes.push(join(prefixes[0], 'node_modules', `node-${process.platform}-${process.arch}`));
  const prefix = prefixes.find((folder) => existsSync(join(folder, 'include/node/node_api.h')));
  const folder = dirname(load.resolve(`${name}/package.json`));
  return `npm --prefix "${folder}" run build-release${prefix ? ` -- --nodedir="${prefix}"` : ''}`;
}

function remedy(name: string, cause: string): string {
  // `npm rebuild` would not help: it does nothing while a prebuilt binary is there.
  if (!/GLIBC(XX)?_[\d.]+' not found/.test(cause)) {
    if (process.versions.electron) return 'Install the app again.';
    return NEEDS_OLD_DRIVER
      ? 'Use Node 24, or install again with the install script of better-sqlite3 allowed.'
      : 'Install the package again.';
  }
  const fault = 'Its binary needs a newer glibc than this system has.';
  if (process.versions.electron && !existsSync(join(dirname(load.resolve(`${name}/package.json`)), 'binding.gyp'))) {
    return `${fault} Install the npm package instead and run "slfrank library list", which says how to compile one.`;
  }
  return `${fault} Compile one, with Python 3, make and g++ 10 or later:\n  ${compileCommand(name)}\nThen start again.`;
}

export function loadDriver(): typeof Sqlite {
  if (driver) return driver;
  const name = NEEDS_OLD_DRIVER ? 'better-sqlite3-node20' : 'better-sqlite3';
  try {
    const loaded = load(name) as typeof Sqlite;
    // The binary itself loads with the first database.
    new loaded(':memory:').close();
    return (driver = loaded);
  } catch (cause) {
    const { message } = toProblem(cause);
    throw new Error(
      `The library needs SQLite, and ${name} did not load on Node ${process.versions.node} ` +
        `(${message.split('\n')[0]}). Designing and exporting still work. ${remedy(name, message)}`,
      { cause },
    );
  }
}
