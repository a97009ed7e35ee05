import { describe, expect, it } from 'vitest';
import { eventually, openApp } from './support/app.ts';

describe('a gradient that is designed with the RF', () => {
  it('draws the best pulse so far, keeps it when stopped, and shows what it asks of the gradient', async () => {
    const app = await openApp();
    await app.openPreset('spin-echo-refocusing');
    const [constant] = await app.figures('Report', 'Energy µT');
    await app.select('Gradient', 'optimised');
    await app.select('Effort', 'thorough');
    await app.box('Pass-band ripple').fill('3');
    await app.box('Stop-band ripple').fill('3');
    expect(await app.button('Export').isDisabled()).toBe(true);
    await app.button('Design it').click();
    await app.sees('This is the best valid pulse so far');
    expect(await app.page.getByRole('progressbar').count()).toBe(1);
    await app.button('Stop and keep').click();
    await app.designed();
    await app.sees('when the design was stopped');
    await app.sees('Limits met');
    const [energy] = await app.figures('Report', 'Energy µT');
    expect(energy).toBeLessThan(constant);

    await app.choose('Gradient');
    const largest = async (title: string) =>
      Math.max(...(await app.plotData(title)).rows.map(([, value]) => Math.abs(value)));
    expect(await largest('Gradient')).toBeCloseTo((await app.figures('Report', 'Gradient'))[0], 0);
    expect((await largest('Slew rate')) / (await app.figures('Report', 'Slew rate'))[0]).toBeCloseTo(1, 1);
    expect(await largest('Nerve stimulation')).toBeLessThan(80.2);
    const delayed = await app.plotData('Profile under a gradient delay');
    expect(delayed.header).toMatch(/On time.*2 µs early.*2 µs late/);
    const changePercent = 100 * Math.max(...delayed.rows.map(([, onTime, , early]) => Math.abs(early - onTime)));
    expect((await largest('What the delay changes')) / changePercent).toBeCloseTo(1, 1);

    await app.button('Compare with SLR').click();
    await eventually(() => app.figures('Figures', 'Thickness')).toHaveLength(2);
    const [own, classic] = await app.figures('Figures', 'Thickness');
    expect(own / classic).toBeCloseTo(1, 1);
    const report = (await app.download('Save report')).bytes.toString();
    for (const part of [
      'Stop, ±2 µs',
      'alt="Nerve stimulation"',
      'alt="Profile under a gradient delay"',
      'alt="Position × frequency',
    ])
      expect(report).toContain(part);

    await app.close();
    const again = await openApp({ folder: app.folder });
    expect(await again.figures('Report', 'Energy µT')).toEqual([energy]);
  });

  it('matches an excitation to the very pulse that was kept', async () => {
    const app = await openApp();
    await app.select('Preset', 'multiband-diffusion');
    await app.button('Cancel').click();
    await app.select('Effort', 'thorough');
    await app.button('Design it').click();
    await app.button('Stop and keep').click();
    await app.designed();
    const kept = [await app.figures('Report', 'Duration'), await app.figures('Report', 'Energy µT')];
    await app.button('Design the matching excitation').click();
    await app.designed();
    await app.sees('Within the limits of');
    expect((await app.figures('Report', 'Phase error'))[0]).toBeLessThan(2);
    await app.button('Open the refocusing pulse').click();
    await eventually(() => app.figures('Report', 'Duration')).toEqual(kept[0]);
    expect(await app.figures('Report', 'Energy µT')).toEqual(kept[1]);
  });

  it('takes a spectrum in Hz or ppm, and maps the result against frequency', async () => {
    const app = await openApp();
    await app.select('Preset', 'carbon-metabolites');
    await app.button('Cancel').click();
    const lactate = app.page.getByRole('group', { name: 'Band 2' });
    const cell = (name: string) => lactate.getByRole('textbox', { name });
    await lactate.getByRole('radio', { name: 'Hz' }).check();
    // 11.4 ppm of 13C at 3 T.
    expect(Number(await cell('From').inputValue())).toBeCloseTo(11.4 * 3 * 10.708, 0);
    await cell('Flip').fill('20°');
    await app.page.keyboard.press('Enter');
    await app.designed();
    await app.sees('Limits met');

    const { header, rows } = await app.plotData('Spectrum at 0 mm');
    const flipAt = (ppm: number) => (180 / Math.PI) * Math.asin(rows.find(([x]) => x >= ppm)![1]);
    expect(header).toContain('(ppm)');
    expect(Math.abs(flipAt(0) - 6)).toBeLessThan(0.3);
    expect(Math.abs(flipAt(12.2) - 20)).toBeLessThan(0.9);

    await app.choose('Robustness');
    await app.page.getByRole('radiogroup', { name: 'Frequency axis' }).getByRole('radio', { name: 'Hz' }).check();
    for (const title of ['Position × frequency', 'B1 × frequency'])
      expect((await app.plotData(title)).header).toContain('Frequency (Hz)');
  });

  it('gives an adiabatic pulse its threshold, and beats it in one action', async () => {
    const app = await openApp();
    await app.openPreset('half-passage');
    const [[threshold], [peak]] = [await app.figures('Report', 'Threshold'), await app.figures('Report', 'Peak B1')];
    expect(threshold / peak).toBeCloseTo(0.7, 1);
    await app.button('Have the optimiser beat it').click();
    await app.sees(/This pulse:\s+\d+\s% less energy/);
    await app.sees('Limits met');
    await app.button('Compare them').click();
    await eventually(() => app.figures('Figures', 'Energy µT')).toHaveLength(2);
    const [adiabatic, optimised] = await app.figures('Figures', 'Energy µT');
    expect(optimised).toBeLessThan(0.5 * adiabatic);
  });
});
