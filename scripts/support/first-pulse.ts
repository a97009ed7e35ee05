import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import type { Locator, Page } from 'playwright';

/**
 * Designs, saves and exports one pulse with the mouse and keys, in a desktop app that saves into the empty
 * `saveFolder`. Throws if any step fails.
 */
export async function makeFirstPulse(page: Page, saveFolder: string): Promise<void> {
  const button = (name: string): Locator => page.getByRole('button', { name, exact: true }).last();
  const box = (name: string): Locator => page.getByRole('textbox', { name, exact: true });
  const designed = (): Promise<void> => page.locator('[data-state=ready]').waitFor();

  await designed();
  await box('Time-bandwidth product').fill('6');
  await designed();

  await button('Save').click();
  await box('Name').fill('Checked');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  await button('Export').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Export', exact: true }).click();
  await page.getByText('Saved checked.zip.').waitFor();
  assert.deepEqual(readdirSync(saveFolder), ['checked.zip']);
  const files = unzipSync(readFileSync(join(saveFolder, 'checked.zip')));
  assert.equal(Buffer.from(files['checked.rho']).toString('latin1', 0, 4), 'IPG0');

  await button('Save Profile as CSV').click();
  await page.getByText('Saved profile.csv.').waitFor();
  assert.match(readFileSync(join(saveFolder, 'profile.csv'), 'utf8'), /\d,\d/);

  await page.getByRole('navigation').getByRole('button', { name: 'Library' }).click();
  await page.getByText('Exported as GE').waitFor();
}
