import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { FORMATS } from '../../src/formats/table.ts';
import { shimmed } from '../formats/import-fixtures.ts';
import { textOf } from '../formats/support.ts';
import { eventually, openApp } from './support/app.ts';

describe('files', () => {
  it('previews every format, and brings an off-centre export back on its own side', async () => {
    const app = await openApp();
    await app.page.getByText('Offset and nucleus').click();
    await app.box('Offset').fill('2000');
    await app.designed();
    const [peakUt] = await app.figures('Report', 'Peak B1');

    await app.button('Export').click();
    for (const { id } of [...FORMATS].reverse()) {
      await app.select('Format', id);
      await eventually(() => app.button('Export').isEnabled()).toBe(true);
      expect(await app.figures('Figures as written', 'Peak B1'), id).toEqual([peakUt, peakUt]);
    }
    await app.select('Format', 'ge');
    const files = Object.entries(unzipSync((await app.download('Export')).bytes));

    await app.button('Import').click();
    await app.page
      .locator('input[type=file]')
      .setInputFiles(files.map(([name, bytes]) => ({ name, mimeType: '', buffer: Buffer.from(bytes) })));
    await app.sees('Read as GE');
    await app.button('Import').click();
    await app.sees('Imported pulse');
    await app.designed();
    expect(await app.figures('Report', 'Peak B1')).toEqual([peakUt]);
    expect(await app.rowOf('Imported pulse', 'Band').getByRole('cell').innerText()).toMatch(/mm at \+\d/);
  });

  it('asks which channel to take, marks its guesses, and lets them be changed', async () => {
    const app = await openApp();
    await app.drop('shims.seq', textOf(shimmed()));
    await app.sees('2 transmit channels');
    await app.box('Transmit channel').fill('2');
    await app.sees('simulated alone');
    await app.button('Import').click();
    await app.sees('A non-selective 81° excitation');
    await app.sees('taken to be for 1H');
    await app.designed();
    const [protonUt] = await app.figures('Report', 'Peak B1');

    await app.button('Change how it was read').click();
    await app.select('Nucleus', '13C');
    await app.button('Import').click();
    await app.page.getByRole('dialog').waitFor({ state: 'detached' });
    await eventually(async () => (await app.figures('Report', 'Peak B1'))[0] / protonUt).toBeCloseTo(3.98, 1);
    expect(await app.page.getByText('taken to be for 1H').count()).toBe(0);
  });

  it('asks for what a dropped file lacks, and says truly what a match saves', async () => {
    const app = await openApp();
    await app.drop('notes.txt', 'These are not samples.');
    await eventually(() => app.page.getByRole('alert').innerText()).toContain('notes.txt');
    await app.button('Cancel').click();

    const sinc = Array.from({ length: 200 }, (_, j) => {
      const t = (j - 99.5) / 100;
      return ((Math.sin(3 * Math.PI * t) / (3 * Math.PI * t)) * (0.54 + 0.46 * Math.cos(Math.PI * t))).toFixed(6);
    });
    await app.drop('sinc.txt', sinc.join('\n'));
    await app.sees('Read as');
    const dialog = app.page.getByRole('dialog');
    await dialog.getByRole('textbox', { name: 'Duration' }).fill('3.2');
    await app.button('Import').click();
    await eventually(() => dialog.getByRole('alert').innerText()).toContain('Give the flip angle, the peak B1');
    await dialog.getByRole('textbox', { name: 'Flip angle' }).fill('90');
    await app.button('Import').click();
    await app.sees('Imported pulse');
    await app.designed();
    expect(await app.figures('Report', 'Flip')).toEqual([90]);

    await app.button('Match this pulse').click();
    const outcome = await app.page.getByRole('heading', { name: /energy, .* peak/ }).innerText();
    const [, percent, direction] = /([\d.]+)\s% (less|more) energy/.exec(outcome)!;
    await app.page.getByRole('region', { name: 'Request' }).getByRole('button', { name: 'Compare' }).click();
    await eventually(() => app.figures('Figures', 'Energy µT')).toHaveLength(2);
    const [imported, matched] = await app.figures('Figures', 'Energy µT');
    expect(matched / imported - 1).toBeCloseTo((direction === 'less' ? -percent : +percent) / 100, 2);
    expect(await app.figures('Figures', 'Duration')).toEqual([3.2, 3.2]);
  });
});
