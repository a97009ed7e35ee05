import { describe, expect, it } from 'vitest';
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
    for (const part of [name, 'Classic SLR', '0.318', 'Transition', 'nothing has been tried on a scanner'])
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

  it('sweeps a parameter, and opens a point of the plot as a design', async () => {
    const app = await openApp();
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

    const plot = app.page.locator('canvas').first();
    const { width, height } = (await plot.boundingBox())!;
    await plot.click({ position: { x: width - 30, y: height / 2 } });
    await app.designed();
    expect(await app.box('Time-bandwidth product').inputValue()).toBe('12');
    expect(await app.page.getByRole('combobox', { name: 'Method' }).inputValue()).toBe('slfrank');
  });
});
