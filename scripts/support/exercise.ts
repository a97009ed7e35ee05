import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { DesignEvent } from '../../src/main/api/wire.ts';
import { eventsOf, launchApp, temporaryFolder } from './launch.ts';

/** Designs, exports, saves and serves the app with the copy of slfrank that `command` starts. Throws if any fails. */
export async function exercise(command: string[], environment: NodeJS.ProcessEnv = {}): Promise<void> {
  const cwd = temporaryFolder();
  const env = { ...process.env, ...environment, SLFRANK_DATA_DIR: join(cwd, 'data') };
  const slfrank = (line: string): string =>
    execFileSync(command[0], [...command.slice(1), ...line.split(' ')], { cwd, env, encoding: 'utf8' });

  assert.match(slfrank('design --type excitation --tbw 8 --duration-ms 3.2 --out pulse.json'), /Status: optimal/);
  slfrank('export pulse.json --format ge --out scanner');
  assert.ok(readdirSync(join(cwd, 'scanner')).some((name) => name.endsWith('.rho')));
  slfrank('library add pulse.json --name Checked');
  assert.match(slfrank('library show Checked'), /Exported .* as ge/);

  const app = await launchApp(env, command);
  try {
    const script = /src="([^"]+\.js)"/.exec(await (await fetch(app.url)).text())?.[1];
    assert.ok(script && (await fetch(new URL(script, app.url))).ok, "The page's script is not served.");
    assert.match(await (await fetch(`${app.url}api/library`)).text(), /"name":"Checked"/);
    const request = { type: 'inversion', timeBandwidth: 6 };
    const events = await eventsOf<DesignEvent>(await app.post('api/design', { request }));
    assert.equal(events.at(-1)?.type, 'done');
  } finally {
    await app.stop();
  }
}
