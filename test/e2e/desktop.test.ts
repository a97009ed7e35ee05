// The page against the handler as the desktop shell serves it: the engine saves, and hears of no dropped connection.
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { launchBrowser } from '../../scripts/support/browser.ts';
import { makeFirstPulse } from '../../scripts/support/first-pulse.ts';
import { CHECKOUT } from '../../scripts/support/launch.ts';
import { createHandler } from '../../src/main/api/handler.ts';
import { startBrowserHost } from '../../src/main/hosts/browser.ts';
import { Pool } from '../../src/main/jobs/pool.ts';
import { RENDERER_FOLDER } from '../../src/main/paths.ts';
import { Services } from '../../src/main/services.ts';
import { scratchFolder } from '../support/cli.ts';

const PATIENCE = { timeout: 90_000 };

let browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser?.close());

async function openDesktop() {
  const saveFolder = scratchFolder();
  const desktop = { askWhereToSave: vi.fn(async (name) => join(saveFolder, name)), showInFolder: vi.fn() };
  const services = new Services(scratchFolder(), new Pool({ workerFile: join(CHECKOUT, 'out/main/worker.mjs') }));
  const handler = createHandler(services, RENDERER_FOLDER, desktop);
  const host = await startBrowserHost((request) => handler(new Request(request, { signal: null })));
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    await host.close();
    await services.close();
  });
  page.setDefaultTimeout(PATIENCE.timeout);
  await page.goto(host.url);
  const button = (name) => page.getByRole('button', { name, exact: true }).last();
  return { page, button, desktop, services, saveFolder };
}

test('a save is reported and recorded as it went: done, cancelled or failed', async () => {
  const { page, button, desktop, services, saveFolder } = await openDesktop();
  const recordExport = vi.spyOn(services.library, 'recordExport');
  await makeFirstPulse(page, saveFolder);

  await page.getByRole('navigation').getByRole('button', { name: 'Design' }).click();
  await button('Save Profile as CSV').click();
  await button('Show in folder').click();
  await expect.poll(() => desktop.showInFolder.mock.calls, PATIENCE).toEqual([[join(saveFolder, 'profile.csv')]]);

  await button('Export').click();
  const confirm = page.getByRole('dialog').getByRole('button', { name: 'Export', exact: true });
  desktop.askWhereToSave.mockResolvedValueOnce(undefined);
  await Promise.all([page.waitForResponse(/export\/download/), confirm.click()]);
  mkdirSync(join(saveFolder, 'taken'));
  desktop.askWhereToSave.mockResolvedValueOnce(join(saveFolder, 'taken'));
  await confirm.click();
  await page
    .getByRole('dialog')
    .getByText(/Cannot write .*taken: it is a folder/)
    .waitFor();
  expect(await page.getByText(/^(Saved|Exported) \S+\.\w+/).count()).toBe(0);
  expect(recordExport).toHaveBeenCalledTimes(1);

  const post = (route, data) => page.request.post(`${page.url()}api/${route}`, { data });
  expect((await post('save/show', { path: saveFolder })).status()).toBe(400);
  await post('save?name=../up.txt&size=4', 'text');
  expect(existsSync(join(saveFolder, '.._up.txt'))).toBe(true);
});

test('a job that is not streamed is cancelled when the page abandons it, even before it has begun', async () => {
  const { page, button, services } = await openDesktop();
  await page.locator('[data-state=ready]').waitFor();
  const signals = [];
  vi.spyOn(services.pool, 'run').mockImplementation((_kind, _input, { signal }) => {
    signals.push(signal);
    return signal.aborted ? Promise.reject(new Error('Cancelled')) : new Promise(() => undefined);
  });
  const [preview] = await Promise.all([page.waitForRequest(/export\/preview/), button('Export').click()]);
  await expect.poll(() => signals.map(({ aborted }) => aborted), PATIENCE).toEqual([false]);
  await page.keyboard.press('Escape');
  await expect.poll(() => signals[0].aborted, PATIENCE).toBe(true);

  await page.request.delete(`${page.url()}api/jobs/once-early`);
  await page.request.post(preview.url(), { data: preview.postDataJSON(), headers: { Job: 'once-early' } });
  expect(signals[1].aborted).toBe(true);
});
