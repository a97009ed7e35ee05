import { describe, expect, it } from 'vitest';
import { eventually, openApp } from './support/app.ts';

describe('beyond the paper', () => {
  it('saturates fat with no gradient, and keeps its place in ppm after a change of field', async () => {
    const app = await openApp();
    await app.openPreset('fat-saturation');
    for (const row of ['Gradient', 'Thickness', 'Stimulation']) expect(await app.rowOf('Report', row).count()).toBe(0);
    expect(await app.box('Slice thickness').count()).toBe(0);
    await app.choose('ppm');
    const mzAt = async (ppm: number) => (await app.plotData('Profile')).rows.find(([x]) => x >= ppm)![1];
    expect(Math.abs(await mzAt(-3.45))).toBeLessThan(0.031);
    expect(await mzAt(0)).toBeGreaterThan(0.994);

    await app.page.getByRole('button', { name: /^Scanner:/ }).click();
    await app.page.getByRole('dialog').getByRole('textbox', { name: 'Field strength' }).fill('7');
    await app.button('Use this profile').click();
    await eventually(() => app.figures('Report', 'Duration')).toEqual([3.432]);
    expect(Math.abs(await mzAt(-4.1))).toBeLessThan(0.031);
    expect(await mzAt(0)).toBeGreaterThan(0.994);

    await app.box('Duration').fill('2');
    await app.sees('water is not spared');
    await app.page.getByRole('button', { name: /^Lengthen to/ }).click();
    await app.designed();
    expect(await mzAt(0)).toBeGreaterThan(0.994);
  });

  it('designs several bands, and offers the duration that fits a peak limit', async () => {
    const app = await openApp();
    await app.openPreset('spin-echo-excitation');
    await app.unfold('Multiband');
    await app.toggle('Multiband');
    await app.designed();
    expect(await app.page.getByRole('table', { name: 'Bands' }).getByRole('rowheader').allInnerTexts()).toEqual([
      '−6.0',
      '6.0',
    ]);

    await app.unfold('Peak, duration');
    await app.box('Peak B1 limit').fill('8');
    await app.designed();
    await app.sees('Limits not met');
    await app.page.getByRole('button', { name: /^Set duration to/ }).click();
    await app.designed();
    expect((await app.figures('Report', 'Peak B1'))[0]).toBeLessThanOrEqual(8.02);
  });

  it('shows what VERSE blurs, and what a shorter pulse costs', async () => {
    const app = await openApp();
    await app.openPreset('verse');
    await app.button('Show the blur').click();
    const { rows } = await app.plotData('Off-resonance blur');
    const tops = [1, 5].map((column) => Math.max(...rows.map((row) => row[column])));
    expect(tops[1]).toBeLessThan(tops[0] - 0.02);

    await app.openPreset('shortest');
    await app.button('See what it costs').click();
    const firstPoint = async (phase: string) =>
      Number(
        await app.page
          .getByRole('button', { name: `Open ${phase} phase at` })
          .first()
          .innerText(),
      );
    expect(await firstPoint('Free')).toBeLessThan(await firstPoint('Minimum'));
    expect(await firstPoint('Minimum')).toBeLessThan(await firstPoint('Linear'));
  });

  it('matches an excitation to a free-phase refocusing pulse, and goes back to it', async () => {
    const app = await openApp();
    await app.openPreset('spin-echo-refocusing');
    const [linearUt] = await app.figures('Report', 'Peak B1');
    await app.select('Phase', 'free');
    await app.designed();
    const [freeUt] = await app.figures('Report', 'Peak B1');
    expect(freeUt).toBeLessThan(0.7 * linearUt);

    await app.button('Design the matching excitation').click();
    await app.designed();
    expect((await app.figures('Report', 'Phase error'))[0]).toBeLessThan(1);
    await app.button('Open the refocusing pulse').click();
    await eventually(() => app.figures('Report', 'Peak B1')).toEqual([freeUt]);
  });

  it('edits a band table, and judges every baseline over the B1 range', async () => {
    const app = await openApp();
    await app.openPreset('pyruvate-lactate');
    await app.button('Band table').click();
    await app.page.getByRole('group', { name: 'Band 2' }).getByRole('textbox', { name: 'Flip' }).fill('30');
    await app.designed();
    expect(Math.abs((await app.figures('Report', 'Flip'))[0] - 30)).toBeLessThan(0.7);

    await app.openPreset('paper-inversion');
    await app.select('Method', 'hyperbolic-secant');
    await app.unfold('B1 robustness');
    await app.toggle('B1 range');
    await app.designed();
    await app.button('Compare with SLR').click();
    await app.sees('3 to 7 % of classic SLR’s energy');
    await app.button('Windowed sinc').click();
    await eventually(() => app.rowOf('Figures', 'Judged at B1').getByRole('cell').allInnerTexts()).toEqual(
      Array(3).fill('90 to 110'),
    );
  });
});
