import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { CHECKOUT } from '../../../scripts/support/launch.ts';
import { findElectron } from '../../../src/main/hosts/find-electron.ts';
import { scratchFolder } from '../../support/cli.ts';

test.skipIf(findElectron())(
  'when the download site never answers, npm start says so and serves the browser',
  async () => {
    const silentMirror = createServer(() => {}).listen(0, '127.0.0.1');
    await once(silentMirror, 'listening');
    const ELECTRON_MIRROR = `http://127.0.0.1:${silentMirror.address().port}/`;
    const child = spawn(process.execPath, ['--import', 'tsx', 'scripts/start.ts', '--no-open'], {
      cwd: CHECKOUT,
      env: { ...process.env, ELECTRON_MIRROR, SLFRANK_DATA_DIR: scratchFolder() },
    });
    onTestFinished(() => {
      child.kill();
      silentMirror.close().closeAllConnections();
    });
    const [[notice], [banner]] = await Promise.all([once(child.stderr, 'data'), once(child.stdout, 'data')]);
    expect(String(notice)).toMatch(/^Electron is not available.*browser\.\n$/);
    expect((await fetch(/http:\S+/.exec(banner)[0])).status).toBe(200);
  },
);
