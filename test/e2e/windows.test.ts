import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { eventually, openApp } from './support/app.ts';

const SETTINGS = new URL('../fixtures/settings-1', import.meta.url);

const textOf = (folder: string, key: string) => readFileSync(join(folder, 'settings', `${key}.json`), 'utf8');
const namesIn = async (folder: string) => JSON.parse(textOf(folder, 'scanners')).profiles.map(({ name }) => name);
const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name }).last();
const box = (page: Page, name: string) => page.getByRole('dialog').getByRole('textbox', { name, exact: true });
const comeForward = (page: Page) => page.evaluate(() => dispatchEvent(new Event('focus')));

async function addProfile(page: Page, name: string) {
  await button(page, 'Duplicate').click();
  await box(page, 'Name').fill(name);
  await button(page, 'Use this profile').click();
}

describe('two windows on one data folder', () => {
  it.each(['tab', 'process'])('keep each other’s settings, when the second is another %s', async (kind) => {
    const folder = scratchFolder();
    cpSync(SETTINGS, join(folder, 'settings'), { recursive: true });
    const stored = await namesIn(folder);
    const { page: first } = await openApp({ folder });
    const second = kind === 'process' ? (await openApp({ folder })).page : await first.context().newPage();
    if (kind === 'tab') await second.goto(first.url());
    const writes: string[] = [];
    second.on('request', (request) => /PUT|PATCH/.test(request.method()) && writes.push(request.url()));

    // The second window's dialog holds its copy of the list while the first adds to it.
    await button(second, 'Old bore').click();
    await first.getByRole('textbox', { name: 'Duration', exact: true }).fill('5.2');
    await button(first, 'Old bore').click();
    await addProfile(first, 'Left');
    await eventually(() => namesIn(folder)).toEqual([...stored, 'Left']);
    await Promise.all([second.waitForResponse(/settings\/scanners/), comeForward(second)]);
    expect(writes).toEqual([]);
    await addProfile(second, 'Right');
    await eventually(() => namesIn(folder)).toEqual([...stored, 'Left', 'Right']);

    // An edit to the first window's scanner reaches it, and it keeps to that scanner.
    await button(second, 'Right').click();
    await second.getByRole('combobox', { name: 'Profile', exact: true }).selectOption({ label: 'Left' });
    await box(second, 'Peak B1').fill('17');
    await second.getByRole('combobox', { name: 'Profile', exact: true }).selectOption({ label: 'Right' });
    await button(second, 'Use this profile').click();
    await eventually(async () => textOf(folder, 'scanners')).toContain('"peakLimitUt":17');
    await comeForward(first);
    await first.getByText('Another window changed “Left”').waitFor();
    await button(first, 'Dismiss').click();
    await first.getByText('17 µT').first().waitFor();

    await second.reload();
    await button(second, 'Right').waitFor();
    expect(await second.getByRole('textbox', { name: 'Duration', exact: true }).inputValue()).toBe('5.2');
    for (const key of ['theme', 'export']) {
      expect(textOf(folder, key)).toBe(readFileSync(new URL(`settings-1/${key}.json`, SETTINGS), 'utf8'));
    }
  });
});
