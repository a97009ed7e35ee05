import { unzipSync } from 'fflate';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fixture } from '../main/library/sample.ts';
import { scratchFolder } from '../support/cli.ts';
import { eventually, openApp } from './support/app.ts';

it("opens release 1's library, works on many pulses with undo, and shares, merges and restores", async () => {
  const folder = scratchFolder();
  copyFileSync(fixture('library-wrong-figures.sqlite'), join(folder, 'library.sqlite'));
  const app = await openApp({ folder });
  const { page } = app;
  const names = () => page.locator('.title').allInnerTexts();
  const tick = (name: string) => page.getByRole('checkbox', { name: `Select ${name}`, exact: true });
  const give = (buffer: Buffer) =>
    page.locator('input[type=file]').setInputFiles({ name: 'theirs.sqlite', mimeType: '', buffer });
  await app.goTo('Library');
  await eventually(() => app.rowOf('Pulses', 'Thin refocusing').innerText()).toMatch(/Figures corrected[^]*2\.07/);
  const all = await names();
  const backup = await app.download('Back up');

  await tick(all[1]).click();
  await tick(all[3]).click({ modifiers: ['Shift'] });
  await app.sees('3 pulses selected');
  await app.button('Tag').click();
  await app.box('Add tags').fill('sent');
  await page.keyboard.press('Enter');
  await eventually(() => app.box('Tags').inputValue()).toContain('sent');
  await app.button('Undo the last change').click();
  await eventually(() => app.box('Tags').inputValue()).not.toContain('sent');

  await app.button('Export').click();
  await app.sees('files, in a zip');
  const exported = Object.keys(unzipSync((await app.download('Export')).bytes));
  expect(exported.filter((name) => name.endsWith('.rho'))).toHaveLength(3);
  const shared = await app.download('Share as a library file');

  await tick('all pulses').check();
  await app.button('Move to the bin').click();
  await app.sees('No saved pulses yet');
  await page.keyboard.press('Control+z');
  await eventually(names).toEqual(all);
  await tick('all pulses').check();
  await app.button('Move to the bin').click();
  await app.sees('No saved pulses yet');
  await app.choose('Bin');
  await tick('all pulses').check();
  await app.button('Delete').click();
  await app.button('Delete for good').click();
  await app.sees('The bin is empty');
  await app.choose('Library');

  await app.drop('theirs.sqlite', shared.bytes.subarray(0, 9000));
  await app.button('Merge it').click();
  await app.sees(/theirs.sqlite is damaged.*unchanged/);
  await give(shared.bytes);
  await app.sees('Added 3 pulses');
  await give(shared.bytes);
  await app.sees('Nothing to add');
  await app.button('Done').click();
  await eventually(names).toEqual(all.slice(1));

  await app.button('Restore a backup').click();
  await give(backup.bytes);
  await app.button('Replace my library').click();
  await app.sees('Restored 4 pulses');
  await eventually(names).toEqual(all);
});
