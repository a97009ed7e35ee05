import envPaths from 'env-paths';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** A packaged app keeps the workers outside its archive, where Node's own loader can read them. */
export const WORKER_FILE = import.meta.url.endsWith('.ts')
  ? beside('jobs/worker.ts')
  : beside('worker.mjs').replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');

/** The checkout or the installed package: src/main and out/main lie equally deep in it. */
export const PACKAGE_FOLDER = beside('../..');

export const RENDERER_FOLDER = beside('../../out/renderer');

/** Holds the library and the settings, for the app and the command line alike. */
export function dataFolder(): string {
  return resolve(process.env.SLFRANK_DATA_DIR || envPaths('slfrank-studio', { suffix: '' }).data);
}
