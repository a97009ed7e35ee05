import { AxeBuilder } from '@axe-core/playwright';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { parseSequence } from '../../src/formats/pulseq/parse.ts';
import { phantomFor, scan } from '../phantom/scanner-model.ts';
import { eventually, openApp, type App } from './support/app.ts';

const cellOf = async (app: App, table: string, row: string) =>
  parseFloat(await app.rowOf(table, row).getByRole('cell').first().innerText());

async function seriousFaults({ page }: App) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().options({ preload: false }).analyze();
  return violations.filter(({ impact }) => impact === 'serious' || impact === 'critical').map(({ id }) => id);
}

const load = (app: App, name: string, text: string) =>
  app.page.locator('input[type=file]').setInputFiles({ name, mimeType: '', buffer: Buffer.from(text) });

describe('the phantom view', () => {
  it('writes an experiment for a pair, fits what its sequence measures, and keeps that over a restart', async () => {
    const app = await openApp();
    await app.goTo('Phantom');
    await app.select('Beside', 'classic');
    await app.box('TR').fill('2');
    await app.sees(/too short for this scan/);
    await app.box('TR').fill('1500');
    await eventually(() => app.rowOf('Sequence', 'Scan time').getByRole('cell').allInnerTexts()).toEqual([
      '4.5 s',
      '4.5 s',
    ]);
    expect(await seriousFaults(app)).toEqual([]);

    const files = unzipSync((await app.download('Save experiment')).bytes);
    const sequences = Object.keys(files).filter((name) => name.endsWith('.seq'));
    expect(sequences).toHaveLength(3);
    expect((await app.download('Protocol')).bytes.equals(files['protocol.html'])).toBe(true);
    const { sequence } = parseSequence({ name: sequences[0], bytes: files[sequences[0]] });
    const [line] = scan(sequence, { ...phantomFor({ fovMm: 40, points: 256 }, 2), b1Scale: 1.08 });

    await app.choose('Measurement');
    await load(app, 'notes.csv', 'No numbers here');
    await eventually(() => app.page.getByRole('alert').innerText()).toContain('notes.csv');
    await load(app, 'simulated-line.csv', ['real,imaginary', ...line].join('\n'));
    expect(await cellOf(app, 'Fit', 'B1 scale')).toBeCloseTo(1.08, 2);
    await app.sees('These data are simulated');
    expect(await seriousFaults(app)).toEqual([]);
    const thicknessMm = await cellOf(app, 'Profile', 'Thickness');
    await app.button('Keep with the pulse').click();
    await app.sees('Kept measurements');
    await app.close();

    const again = await openApp({ folder: app.folder });
    await again.goTo('Phantom');
    await again.choose('Measurement');
    await again.button('simulated-line.csv').click();
    expect(await cellOf(again, 'Profile', 'Thickness')).toBe(thicknessMm);
  });
});
