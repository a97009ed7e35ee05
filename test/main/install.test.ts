import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { CHECKOUT } from '../../scripts/support/launch.ts';
import { scratchFolder } from '../support/cli.ts';

const LOCK = readFileSync(join(CHECKOUT, 'package-lock.json'), 'utf8');
const DRIVERS = ['node_modules/better-sqlite3', 'node_modules/better-sqlite3-node20'];

afterEach(() => vi.doUnmock('node:module'));

test('the lock file names no registry, and has npm 10 compile nothing', () => {
  const { packages } = JSON.parse(LOCK);
  expect(Object.keys(packages).filter((path) => packages[path].resolved)).toEqual([]);
  for (const path of DRIVERS)
    expect([packages[path].gypfile, packages[path].hasInstallScript]).toEqual([false, undefined]);
});

test.each(['dependencies', 'prepare'])('the %s hook restores what npm drops from the lock file', (hook) => {
  const folder = scratchFolder();
  const rewritten = JSON.parse(LOCK);
  for (const path of DRIVERS) delete rewritten.packages[path].gypfile;
  rewritten.packages[DRIVERS[1]].hasInstallScript = true;
  writeFileSync(join(folder, 'package-lock.json'), JSON.stringify(rewritten));
  const [, script] = manifest.scripts[hook].split(' ');
  execFileSync(process.execPath, [join(CHECKOUT, script)], { cwd: folder });
  expect(readFileSync(join(folder, 'package-lock.json'), 'utf8')).toBe(LOCK);
});

test.each([
  ["libc.so.6: version `GLIBC_2.33' not found", /newer glibc.*\n {2}npm --prefix ".*better-sqlite3" run build-release/],
  ["libstdc++.so.6: version `GLIBCXX_3.4.29' not found", /run build-release/],
  ['invalid ELF header', /\(invalid ELF header\).*Install the package again/],
])('a driver that fails with "%s" gets its own advice', async (message, advice) => {
  const failing = () => {
    throw new Error(message);
  };
  const { resolve } = createRequire(import.meta.url);
  vi.resetModules();
  vi.doMock('node:module', () => ({ createRequire: () => Object.assign(failing, { resolve }) }));
  const { loadDriver } = await import('../../src/main/library/driver.ts');
  expect(loadDriver).toThrow(advice);
});
