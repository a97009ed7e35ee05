import { AxeBuilder } from '@axe-core/playwright';
import { describe, expect, it } from 'vitest';
import { eventually, openApp, type App } from './support/app.ts';

const overflows = ({ page }: App) =>
  page.evaluate(() => document.body.scrollWidth > innerWidth || document.body.scrollHeight > innerHeight);

async function audit(app: App, screen: string) {
  const { page } = app;
  await page.locator('progress, [data-state=working]').first().waitFor({ state: 'detached' });
  await page.locator('.stale').first().waitFor({ state: 'detached' });
  // The themes differ only in colour.
  for (const [colorScheme, only] of [
    ['dark', { runOnly: ['color-contrast'] }],
    ['light', {}],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ resultTypes: ['violations'], preload: false, ...only })
      .analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    const faults = serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(faults, `${screen}, ${colorScheme}`).toEqual([]);
  }
  expect.soft(await overflows(app), screen).toBe(false);
}

describe('accessibility', () => {
  it('has no serious axe fault in either theme at 1100 × 700, and fits into half a screen', async () => {
    const app = await openApp();
    await app.select('Preset', 'paper-refocusing');
    await app.designed();
    for (const section of await app.page.locator('summary').all()) await section.click();
    await audit(app, 'design');
    await app.saveAs('Audited', 'tag');
    await app.select('Preset', 'pyruvate-lactate');
    await audit(app, 'band table');
    await app.button('Undo').click();
    await app.designed();

    for (const dialog of [
      app.button('Export'),
      app.button('Import'),
      app.page.getByRole('button', { name: /^Scanner:/ }),
    ]) {
      await dialog.click();
      await audit(app, await app.page.getByRole('dialog').getByRole('heading').first().innerText());
      await app.page.keyboard.press('Escape');
    }
    await app.button('Compare with SLR').click();
    await eventually(() => app.figures('Figures', 'Flip')).toHaveLength(2);
    await audit(app, 'compare');
    await app.goTo('Library');
    await app.sees('Provenance');
    await audit(app, 'library');
    await app.goTo('Phantom');
    await audit(app, 'phantom');
    await app.goTo('Protocol');
    await app.page.getByRole('button', { name: /^Turbo spin echo/ }).click();
    await app.page.locator('[data-protocol=ready]').waitFor();
    await audit(app, 'protocol');

    await app.page.setViewportSize({ width: 900, height: 600 });
    for (const view of ['Design', 'Compare', 'Library', 'Protocol']) {
      await app.goTo(view);
      expect.soft(await overflows(app), view).toBe(false);
    }
  });

  it('designs, saves and reopens by keyboard alone', async () => {
    const app = await openApp();
    const { keyboard } = app.page;
    async function tabTo(name: string) {
      const focused = () =>
        app.page.evaluate(() => document.activeElement!.ariaLabel ?? document.activeElement!.textContent!.trim());
      for (let presses = 0; presses < 80 && (await focused()) !== name; presses++) await keyboard.press('Tab');
      expect(await focused()).toBe(name);
    }

    await tabTo('Duration slider');
    await keyboard.press('ArrowRight');
    await app.designed();
    await keyboard.press('Control+s');
    await keyboard.press('Control+a');
    await keyboard.type('By keys\n');
    await app.sees('Saved “By keys”');
    await keyboard.press('Control+3');
    await app.sees('Provenance');
    await tabTo('Open');
    await keyboard.press('Enter');
    expect(await app.figures('Report', 'Duration')).toEqual([4.1]);
  });
});
