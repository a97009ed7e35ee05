import { _electron } from 'playwright';
import { expect, onTestFinished, test } from 'vitest';
import { CHECKOUT } from '../../../scripts/support/launch.ts';
import { findElectron } from '../../../src/main/hosts/find-electron.ts';
import { scratchFolder } from '../../support/cli.ts';

const executablePath = findElectron();
const isSkipped = !executablePath && !process.env.REQUIRE_ELECTRON;
const reason = !isSkipped ? '' : ' (skipped: no Electron binary; "npx install-electron" fetches it)';

test.skipIf(isSkipped)(`Electron shows the page, designs in a worker and saves to the library${reason}`, async () => {
  const env = { ...process.env, SLFRANK_DATA_DIR: scratchFolder() };
  const app = await _electron.launch({ executablePath, args: [CHECKOUT], env });
  onTestFinished(() => app.close());
  const page = await app.firstWindow();
  await page.locator('canvas').first().waitFor();
  expect(page.url()).toMatch(/^slfrank:\/\/app\//);
  expect(await page.evaluate('typeof require + typeof process')).toBe('undefinedundefined');

  const entry = await page.evaluate(async () => {
    const post = (path, json) =>
      fetch(path, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(json) });
    const events = await (await post('api/design', { request: { type: 'excitation', timeBandwidth: 8 } })).text();
    const { pulse } = JSON.parse(events.trim().split('\n').at(-1)).result;
    return (await post('api/library', { pulse, name: 'Smoke' })).json();
  });
  expect(entry).toMatchObject({ name: 'Smoke', status: 'optimal' });
});
