// `npm start`: fetches Electron's binary if it is missing and within reach, then opens the app.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { findElectron } from '../src/main/hosts/find-electron.ts';

const RELEASES = process.env.ELECTRON_MIRROR ?? 'https://github.com/electron/electron/releases';
const PATIENCE_MS = 1500;

/** Asked first, because the installer waits for minutes on a network that drops what it does not allow. */
const isReachable = (url: string): Promise<boolean> =>
  fetch(url, { method: 'HEAD', signal: AbortSignal.timeout(PATIENCE_MS) }).then(
    (response) => response.ok || response.status === 404,
    () => false,
  );

const flags = process.argv.slice(2);
const wantsWindow = !flags.some((flag) => /^(--browser|--port|--help|-h)/.test(flag));
if (wantsWindow && !findElectron() && (await isReachable(RELEASES))) {
  console.log('Fetching Electron, this once.');
  const installer = createRequire(import.meta.url).resolve('electron/install.js');
  spawnSync(process.execPath, [installer], { stdio: 'ignore' });
}
process.argv.splice(2, 0, 'app');
await import(new URL('../out/main/cli.mjs', import.meta.url).href);
