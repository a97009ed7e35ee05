// The built app in a real browser, with real workers and a real database.
import { readFile } from 'node:fs/promises';
import type { Browser, Page } from 'playwright';
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import { scratchFolder, startApp } from '../../support/cli.ts';
import { launchBrowser } from '../../../scripts/support/browser.ts';

/** Long enough for a slow, busy machine. */
const PATIENCE_MS = 90_000;

vi.setConfig({ testTimeout: 4 * PATIENCE_MS });

let browser: Browser;
const running = new Set<() => Promise<void>>();

beforeAll(async () => void (browser = await launchBrowser()));
afterEach(async () => void (await Promise.all([...running].map((close) => close()))));
afterAll(() => browser?.close());

/** Waits until a value read from the page passes the matcher that follows. */
export const eventually = <Value>(read: () => Promise<Value>) =>
  expect.poll(read, { timeout: PATIENCE_MS, interval: 50 });

function actionsOn(page: Page) {
  const button = (name: string) => page.getByRole('button', { name, exact: true }).last();
  const box = (name: string) => page.getByRole('textbox', { name, exact: true });
  const rowOf = (table: string, label: string) =>
    page
      .getByRole('table', { name: table, exact: true })
      .getByRole('row')
      .filter({ has: page.getByRole('rowheader', { name: label }) });
  const designed = () => page.locator('[data-state=ready]').waitFor();
  return {
    page,
    button,
    box,
    choose: (name: string) => page.getByRole('radio', { name, exact: true }).check(),
    select: (name: string, value: string) => page.getByRole('combobox', { name, exact: true }).selectOption(value),
    goTo: (view: string) => page.getByRole('navigation').getByRole('button', { name: view }).click(),
    sees: (text: string | RegExp) => page.getByText(text).first().waitFor(),
    designed,
    rowOf,
    plot: (title: string) => page.getByRole('region', { name: title, exact: true }),
    toggle: (name: string) => page.getByRole('switch', { name, exact: true }).click(),

    unfold: (section: string) => page.locator('summary', { hasText: section }).click(),

    async openPreset(id: string) {
      await page.getByRole('combobox', { name: 'Preset' }).selectOption(id);
      await designed();
    },

    /** The numbers of a table's row, one a pulse. */
    async figures(table: string, label: string) {
      const values = rowOf(table, label).locator('.value');
      await values.first().waitFor();
      return (await values.allInnerTexts()).map((text) => Number(text.replace('−', '-')));
    },

    async download(name: string) {
      const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
      return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
    },

    /** A plot's CSV file: its header, and its rows as numbers. */
    async plotData(title: string) {
      const [header, ...lines] = (await this.download(`Save ${title} as CSV`)).bytes.toString().trim().split('\r\n');
      return { header, rows: lines.map((line) => line.split(',').map(parseFloat)) };
    },

    /** Drops a file on the window, outside any box for files. */
    async drop(name: string, content: Buffer | string) {
      const dataTransfer = await page.evaluateHandle(
        ([fileName, base64]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], fileName));
          return transfer;
        },
        [name, Buffer.from(content).toString('base64')],
      );
      await page.dispatchEvent('main', 'drop', { dataTransfer });
    },

    async saveAs(name: string, tags = '') {
      await button('Save').click();
      const dialog = page.getByRole('dialog');
      await dialog.getByRole('textbox', { name: 'Name' }).fill(name);
      await dialog.getByRole('textbox', { name: 'Tags' }).fill(tags);
      await page.keyboard.press('Enter');
      await dialog.waitFor({ state: 'detached' });
    },
  };
}

/** Opens the app at its smallest size. Closing it fails the test if the page threw, broke its policy or went online. */
export async function openApp({ folder = scratchFolder(), crashable = false } = {}) {
  const host = await startApp(folder, { crashable });
  const context = await browser.newContext({
    viewport: { width: 1100, height: 700 },
    // A click waits for any animation to end.
    reducedMotion: 'reduce',
  });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
  page.on(
    'request',
    (request) => /^http/.test(request.url()) && !request.url().startsWith(host.url) && faults.push(request.url()),
  );

  async function close() {
    running.delete(close);
    await context.close();
    await host.stop();
    expect(faults).toEqual([]);
  }
  running.add(close);

  await page.goto(host.url);
  const app = { ...actionsOn(page), folder, close };
  await app.designed();
  return app;
}

export type App = Awaited<ReturnType<typeof openApp>>;
