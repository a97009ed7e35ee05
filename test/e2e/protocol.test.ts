import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { eventually, openApp, type App } from './support/app.ts';

const TABLE = 'Protocol figures';
const simulated = (app: App) => app.page.locator('[data-protocol=ready]').waitFor();
const pick = (app: App, name: RegExp) => app.page.getByRole('button', { name }).click();

async function openExample(options = {}) {
  const app = await openApp(options);
  await app.goTo('Protocol');
  await pick(app, /^Turbo spin echo/);
  await simulated(app);
  return app;
}

describe('the protocol view', () => {
  it('brings an echo train within its budget, saves it, and exports it after a restart', async () => {
    let app = await openExample();
    await app.sees('Over the budget');
    await app.button('Redesign for least energy').click();
    await app.sees(/A has 1\d\.\d % less energy/);
    await app.box('Flips (°)').fill('150, 120 x 15');
    await app.sees('Within the budget');
    await pick(app, /^Use \d+ slices/);
    await eventually(() => app.box('Slices').inputValue()).not.toBe('20');
    await app.button('Give B the timing of A').click();
    await simulated(app);
    const [b1RmsUt, before] = await app.figures(TABLE, 'B1 rms');
    expect([b1RmsUt <= 3.2, before > 3.75]).toEqual([true, true]);

    await app.saveAs('Low SAR <b>', 'brain');
    await eventually(async () => readFileSync(join(app.folder, 'settings', 'protocol.json'), 'utf8')).toContain(
      'Low SAR',
    );
    await app.close();
    app = await openApp({ folder: app.folder });
    await app.goTo('Protocol');
    await app.button('Saved').waitFor();
    await simulated(app);
    await app.button('Export').click();
    await app.sees('phantom/predicted.csv');
    const files = unzipSync((await app.download('Export')).bytes);
    const { name, figures, timing } = JSON.parse(new TextDecoder().decode(files['manifest.json']));
    expect([name, timing.flipsDeg.slice(0, 2)]).toEqual(['Low SAR <b>', [150, 120]]);
    expect(figures.b1RmsUt).toBeCloseTo(b1RmsUt, 2);
  });

  it('holds back figures and actions while a field is wrong, and undoes', async () => {
    const app = await openExample();
    const exportable = () => app.button('Export').isEnabled();
    await app.box('Flips (°)').fill('120 x');
    await app.sees('is not a flip');
    expect([await exportable(), await app.button('Save').isEnabled()]).toEqual([false, false]);
    await app.page.keyboard.press('Control+z');
    await eventually(() => app.box('Flips (°)').inputValue()).toBe('165, 150 × 15');

    await app.box('Echo spacing').fill('2 ms');
    await app.sees(/overlap at an echo spacing of 2 ms/);
    expect(await exportable()).toBe(false);
    await pick(app, /^Use \d+ ms/);
    await simulated(app);

    const [before] = await app.figures(TABLE, 'Energy a train');
    await app.button('Add an inversion or saturation').click();
    await pick(app, /^Fat saturation/);
    await eventually(async () => (await app.figures(TABLE, 'Energy a train'))[0]).toBeGreaterThan(before);
    await app.button('Undo').click();
    await eventually(() => app.figures(TABLE, 'Energy a train')).toEqual([before]);
  });

  it('saves, exports and compares a matched pair as a pair', async () => {
    const app = await openApp();
    await app.openPreset('matched-excitation');
    await app.saveAs('Diffusion pair');
    await app.button('Export').click();
    await app.sees('The two are a matched pair');
    const files = unzipSync((await app.download('Export')).bytes);
    expect(Object.keys(files)).toEqual(
      expect.arrayContaining(['1_Excitation.rho', '2_Refocusing.rho', 'phantom/train.seq']),
    );

    await app.button('Compare the pair').click();
    await pick(app, /^With classic SLR pulses/);
    await app.sees(/^A has .* energy/);
    const [own, classic] = await app.figures(TABLE, 'Peak B1');
    expect(own).toBeLessThan(classic);

    await app.goTo('Library');
    await app.page.getByRole('region', { name: 'Selected protocol' }).getByRole('button', { name: 'Open' }).click();
    await eventually(() => app.figures(TABLE, 'Peak B1')).toEqual([own]);

    const sent = JSON.parse(new TextDecoder().decode(files['Diffusion_pair.protocol.json']));
    await app.goTo('Design');
    await app.drop('theirs.json', Buffer.from(JSON.stringify({ ...sent, flipsDeg: [170] })));
    await eventually(() => app.box('Flips (°)').inputValue()).toBe('170');

    await app.button('Import').click();
    const buffer = Buffer.from(JSON.stringify({ ...sent, flipsDeg: [160] }));
    await app.page
      .locator('dialog input[type=file]')
      .setInputFiles({ name: 'more.json', mimeType: 'application/json', buffer });
    await eventually(() => app.box('Flips (°)').inputValue()).toBe('160');
  });
});
