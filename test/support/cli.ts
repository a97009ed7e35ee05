// Runs the built command line as a user would. `npm test` builds first; after an edit, run `npm run build:app`.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { CLI, launchApp } from '../../scripts/support/launch.ts';

let root: string | undefined;
afterAll(() => root && rmSync(root, { recursive: true, force: true }));

/** A new empty folder, removed when the test file ends. */
export function scratchFolder() {
  root ??= mkdtempSync(join(tmpdir(), 'slfrank-test-'));
  return mkdtempSync(join(root, 'case-'));
}

/** Runs in `folder`, with the library in its `data` folder. */
export function runCli(args: string[], folder = scratchFolder()) {
  const env = { ...process.env, SLFRANK_DATA_DIR: join(folder, 'data') };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd: folder,
    env,
    encoding: 'utf8',
  });
  return { status, stdout, stderr, folder };
}

/** A worker of an app started with `crashable` dies on any job whose request has this time-bandwidth product. */
export const CRASHING_TBW = 7.77;

export function startApp(dataFolder: string, { crashable = false } = {}) {
  const preload = crashable ? ['--import', new URL('crash-worker.js', import.meta.url).href] : [];
  const env = { SLFRANK_DATA_DIR: dataFolder, CRASHING_TBW: String(CRASHING_TBW) };
  return launchApp(env, [process.execPath, ...preload, CLI]);
}
