import { describe, expect, it } from 'vitest';
import { exportPulse } from '../../src/formats/index.ts';
import { design } from '../../src/solver/design.ts';
import { eventually, openApp } from './support/app.ts';

describe('the compare view', () => {
  it('saves a report that stands alone and keeps names as text', async () => {
    const app = await openApp();
    const name = '<img src=x> & co';
    await app.saveAs(name);
    await app.button('Compare with SLR').click();
    await eventually(() => app.figures('Figures', 'Energy µT')).toHaveLength(2);
    const { bytes } = await app.download('Save report');

    const report = await app.page.context().newPage();
    await report.setContent(bytes.toString());
    const text = await report.locator('body').innerText();
    for (const part of [
      name,
      'Classic SLR',
      'Not like for like',
      'The mean flip is 8',
      'Thickness',
      'Transition',
      'nothing has been tried on a scanner',
    ])
      expect(text).toContain(part);
    const images = await report
      .locator('img')
      .evaluateAll((all: HTMLImageElement[]) =>
        all.map((image) => image.src.startsWith('data:') && image.naturalWidth > 0),
      );
    expect(images.length).toBeGreaterThan(8);
    expect(images).not.toContain(false);
    expect(await report.locator('script, link').count()).toBe(0);
  });

  it('compares at equal thickness, says what else differs, and discards nothing', async () => {
    const app = await openApp();
    await app.openPreset('spin-echo-excitation');
    await app.button('Compare with SLR').click();
    await eventually(() => app.figures('Figures', 'Thickness')).toHaveLength(2);
    for (const row of ['Thickness', 'Gradient']) {
      const [own, classic] = await app.figures('Figures', row);
      expect(own / classic, row).toBeCloseTo(1, 2);
    }
    await app.sees(/Not like for like.*The mean flip is 8[2-5]/s);

    for (const preset of ['small-tip', 'paper-refocusing']) {
      await app.goTo('Design');
      await app.openPreset(preset);
      await app.button('Compare with SLR').click();
    }
    await eventually(() => app.figures('Figures', 'Duration')).toEqual([3.2, 3.2, 1.6, 1.6, 7.6, 7.6]);
    await app.sees('does another job');
    await app.button('Take percentages against Small-tip gradient echo').click();
    expect(await app.rowOf('Figures', 'Energy µT').innerText()).toContain('×16');
    expect(await app.page.locator('main').innerText()).not.toMatch(/\d{4}\s%/);

    await app.goTo('Design');
    await app.openPreset('paper-saturation');
    await app.button('Compare with SLR').click();
    await app.sees('There is no room');
    expect(await app.figures('Figures', 'Duration')).toHaveLength(6);
    await app.button('Start a new comparison').click();
    await eventually(() => app.figures('Figures', 'Duration')).toEqual([4, 4]);
    await app.button('Clear').click();
    await app.button('Undo').click();
    expect(await app.figures('Figures', 'Duration')).toEqual([4, 4]);
  });

  it('calls the match of a 90° pulse 90°', async () => {
    const app = await openApp();
    const sinc = design({ type: 'excitation', method: 'windowed-sinc', timeBandwidth: 6 });
    const [{ name, bytes }] = exportPulse(sinc, 'pulseq').files;
    await app.drop(name, Buffer.from(bytes));
    await app.sees('Read as');
    await app.button('Import').click();
    await app.button('Match this pulse').click();
    await app.button('Open the match').click();
    await app.designed();
    expect(await app.page.getByRole('region', { name: 'Result' }).innerText()).toMatch(
      /Flip at the centre\s+[89]\d\.\d°\s+of 90°/,
    );
  });

  it('gives one pulse the same ripples in every view', async () => {
    const app = await openApp();
    await app.select('Method', 'slr');
    await app.designed();
    const ripplesIn = async (table: string) => [
      (await app.figures(table, 'Pass ripple'))[0],
      (await app.figures(table, 'Stop ripple'))[0],
    ];
    const ripples = await ripplesIn('Report');
    await app.saveAs('Classic');
    await app.button('Export').click();
    expect(await ripplesIn('Figures as written')).toEqual(ripples);
    await app.page.keyboard.press('Escape');
    await app.button('Add to comparison').click();
    expect(await ripplesIn('Figures')).toEqual(ripples);

    await app.choose('Sweep');
    await app.box('Points').fill('3');
    await app.button('Run the sweep').click();
    const point = app.page.getByRole('row').filter({ has: app.button('Open Classic SLR at 8.00') });
    await point.waitFor();
    expect((await point.locator('.value').allInnerTexts()).slice(4, 6).map(Number)).toEqual(ripples);

    await app.goTo('Library');
    await app.select('Sort by', 'stopRipple');
    await eventually(() =>
      app.page
        .getByRole('row', { name: /Classic/ })
        .first()
        .innerText(),
    ).toContain(String(ripples[1]));
  });

  it('sweeps a parameter, and opens a point of the plot as a design', async () => {
    const app = await openApp();
    await app.box('Duration').fill('2');
    await app.designed();
    await app.goTo('Compare');
    await app.choose('Sweep');
    await app.box('Points').fill('3');
    await app.button('Run the sweep').click();
    await app.button('Open Classic SLR at 12.0').waitFor();
    const energyAt = async (label: string) =>
      Number(
        await app.page
          .getByRole('row')
          .filter({ has: app.button(label) })
          .locator('.value')
          .first()
          .innerText(),
      );
    expect(await energyAt('Open SLfRank at 4.00')).toBeLessThan(await energyAt('Open SLfRank at 12.0'));
    expect(await energyAt('Open SLfRank at 12.0')).toBeLessThan(await energyAt('Open Classic SLR at 12.0'));

    await app.sees(/Not like for like. The curves also differ in mean flip/);
    const rowAt = (label: string) =>
      app.page
        .getByRole('row')
        .filter({ has: app.button(label) })
        .innerText();
    expect(await rowAt('Open SLfRank at 4.00')).toContain('Within');
    expect(await rowAt('Open SLfRank at 12.0')).toContain('Beyond');

    const plot = app.page.locator('canvas').first();
    const { width, height } = (await plot.boundingBox())!;
    await plot.click({ position: { x: width - 30, y: height / 2 } });
    await app.designed();
    expect(await app.box('Time-bandwidth product').inputValue()).toBe('12');
    expect(await app.page.getByRole('combobox', { name: 'Method' }).inputValue()).toBe('slfrank');
  });
});
