import { unzipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { flipDegOf, playWaveform } from '../support/bloch.ts';
import { runCli, scratchFolder } from '../support/cli.ts';
import { eventually, openApp } from './support/app.ts';

/** What a GE scanner would play: the samples of the .rho file, at the peak that the .dat file states. */
function playedFrom(files: Record<string, Uint8Array>) {
  const named = (ending: string) => Buffer.from(Object.entries(files).find(([name]) => name.endsWith(ending))![1]);
  const rho = named('.rho');
  const stated = (label: string) => Number(new RegExp(`(\\S+)\\s+#${label}\\b`).exec(named('.dat').toString())![1]);
  const count = (rho.length - 68) / 2;
  const reHz = Array.from(
    { length: count },
    (_, j) => (rho.readInt16BE(64 + 2 * j) / 32766) * stated('max_b1') * 4257.6,
  );
  return { magic: rho.toString('latin1', 0, 4), dwellUs: stated('pw') / count, reHz, imHz: reHz.map(() => 0) };
}

describe('a working day', () => {
  it('designs, compares, saves, restarts, reopens and exports', async () => {
    const home = scratchFolder();
    const folder = join(home, 'data');
    let app = await openApp({ folder });
    await app.sees('Limits met, proven optimal');
    await app.sees('nothing has been tried on a scanner');

    await app.button('Compare with SLR').click();
    await app.sees(/SLfRank:\s+1\d\s% less energy/);

    await app.goTo('Design');
    await app.box('Time-bandwidth product').fill('6');
    await app.designed();
    const [flipDeg] = await app.figures('Report', 'Flip');
    const [peakUt] = await app.figures('Report', 'Peak B1');
    await app.saveAs('Slab <b>one</b>', 'knee, 3T');
    await app.box('Duration').fill('2.4');
    await eventually(async () => readFileSync(join(folder, 'settings', 'draft.json'), 'utf8')).toContain('2.4');
    await app.close();

    app = await openApp({ folder });
    expect(await app.box('Duration').inputValue()).toBe('2.4');
    await app.saveAs('Shorter');
    await app.goTo('Library');
    await app.page
      .getByRole('region', { name: 'Selected pulse' })
      .getByRole('button', { name: 'Slab <b>one</b>' })
      .click();
    await eventually(() => app.box('Tags').inputValue()).toContain('knee');
    await app.button('Open').click();
    await app.designed();
    expect(await app.figures('Report', 'Peak B1')).toEqual([peakUt]);

    await app.button('Export').click();
    await app.sees('the pulse meets its limits');
    const zip = await app.download('Export');
    expect(zip.name).toBe('slab-b-one-b.zip');
    const files = unzipSync(zip.bytes);
    const played = playedFrom(files);
    expect(played.magic).toBe('IPG0');
    expect(Math.max(...played.reHz.map(Math.abs)) / 42.576).toBeCloseTo(peakUt, 1);
    expect(flipDegOf(playWaveform(played, 0))).toBeCloseTo(flipDeg, 0);
    for (let hz = 1000; hz < 6000; hz += 37)
      expect(Math.hypot(...playWaveform(played, hz).slice(0, 2))).toBeLessThan(0.01003);

    await app.goTo('Library');
    await app.page.getByText('Exported as GE').click();
    await app.sees(createHash('sha256').update(files['slab-b-one-b.rho']).digest('hex'));
    expect(runCli(['library', 'list'], home).stdout).toContain('Slab <b>one</b>');
  });

  it('searches, sorts, duplicates, bins, restores and compares saved pulses', async () => {
    const app = await openApp();
    await app.saveAs('Ninety', 'paper');
    await app.select('Preset', 'small-tip');
    await app.designed();
    await app.saveAs('Fifteen');
    await app.goTo('Library');
    const names = () => app.page.locator('.title').allInnerTexts();
    await eventually(names).toEqual(['Fifteen', 'Ninety']);

    await app.select('Sort by', 'energyUt2Ms');
    await eventually(names).toEqual(['Ninety', 'Fifteen']);
    await app.page.getByRole('searchbox').fill('paper');
    await eventually(names).toEqual(['Ninety']);
    await app.button('Clear filters').click();
    await app.select('Filter by a figure', 'centreFlipDeg');
    await app.box('At most').fill('30');
    await eventually(names).toEqual(['Fifteen']);
    await app.button('Clear filters').click();

    await app.button('Duplicate').click();
    await eventually(() => app.box('Name').inputValue()).toBe('Fifteen (copy)');
    await app.button('Move to the bin').click();
    await app.choose('Bin');
    await eventually(names).toEqual(['Fifteen (copy)']);
    await app.button('Restore').click();
    await app.sees('The bin is empty');
    await app.choose('Library');
    await eventually(names).toHaveLength(3);

    for (const name of ['Ninety', 'Fifteen'])
      await app.page.getByRole('checkbox', { name: `Select ${name}`, exact: true }).check();
    await app.page.getByRole('group', { name: 'Selection' }).getByRole('button', { name: 'Compare' }).click();
    await eventually(() => app.figures('Figures', 'Duration')).toEqual([4, 1.6]);
  });
});
