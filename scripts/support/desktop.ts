// Drives the real desktop app. A packaged one has no Node inspector, so this goes through Chromium's debugging port.
import assert from 'node:assert/strict';
import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { chromium } from 'playwright';
import { makeFirstPulse } from './first-pulse.ts';
import { temporaryFolder } from './launch.ts';

const PATIENCE_MS = 90_000;

function debuggingAddress(child: ChildProcessByStdio<null, null, Readable>): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    const fail = (): void => reject(new Error('The app did not start.'));
    setTimeout(fail, PATIENCE_MS).unref();
    child.on('error', reject).on('exit', fail);
    child.stderr.on('data', (chunk: Buffer) => {
      const address = /DevTools listening on (ws:\S+)\s/.exec((output += chunk.toString()))?.[1];
      if (address) resolve(address);
    });
  });
}

/** Every web address in Chromium's network log, which also holds the requests that no page made. */
function addressesIn(netLog: string): string[] {
  const { events } = JSON.parse(readFileSync(netLog, 'utf8')) as { events: { params?: { url?: string } }[] };
  return [...new Set(events.flatMap(({ params }) => params?.url ?? []))].filter((url) => /^(http|ws)s?:/.test(url));
}

/** Starts the desktop app on a new data folder, makes a pulse in it, and quits. Throws if it fails or goes online. */
export async function exerciseDesktop([program, ...args]: string[]): Promise<void> {
  const folder = temporaryFolder();
  const [saveFolder, netLog] = [join(folder, 'saved'), join(folder, 'network.json')];
  mkdirSync(saveFolder);
  const child = spawn(program, [...args, '--remote-debugging-port=0', `--log-net-log=${netLog}`], {
    env: { ...process.env, SLFRANK_DATA_DIR: join(folder, 'data'), SLFRANK_SAVE_DIR: saveFolder },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  child.stderr.pipe(process.stderr);
  try {
    // Electron lacks some of the commands by which Playwright would set its defaults.
    const browser = await chromium.connectOverCDP(await debuggingAddress(child), {
      noDefaults: true,
      timeout: PATIENCE_MS,
    });
    const [context] = browser.contexts();
    context.setDefaultTimeout(PATIENCE_MS);
    const page = context.pages().at(0) ?? (await context.waitForEvent('page'));
    await makeFirstPulse(page, saveFolder);
    assert.equal(page.url(), 'slfrank://app/');
    assert.equal(await page.evaluate('typeof require + typeof process'), 'undefinedundefined');

    const exited = once(child, 'exit', { signal: AbortSignal.timeout(PATIENCE_MS) });
    // The app quits without answering.
    (await browser.newBrowserCDPSession()).send('Browser.close').catch(() => undefined);
    assert.deepEqual(await exited, [0, null], 'The app did not quit cleanly.');
    assert.deepEqual(addressesIn(netLog), [], 'The app made network requests.');
  } finally {
    child.kill('SIGKILL');
  }
}
