import { describe, expect, it } from 'vitest';
import { CRASHING_TBW } from '../support/cli.ts';
import { eventually, openApp } from './support/app.ts';

describe('the design view', () => {
  it('follows a slider, and undoes and redoes the whole gesture', async () => {
    const app = await openApp();
    const bandwidth = async () => (await app.designed(), await app.figures('Report', 'Bandwidth'))[0];
    const before = await bandwidth();

    const slider = (await app.page.getByRole('slider', { name: 'Time-bandwidth product' }).boundingBox())!;
    // A slow machine must not split the gesture into several steps of undo.
    await app.page.clock.setFixedTime(Date.now());
    await app.page.mouse.move(slider.x + 0.3 * slider.width, slider.y + 8);
    await app.page.mouse.down();
    await app.page.mouse.move(slider.x + 0.45 * slider.width, slider.y + 8, { steps: 12 });
    await app.page.mouse.up();
    const timeBandwidth = Number(await app.box('Time-bandwidth product').inputValue());
    expect(timeBandwidth).toBeGreaterThan(11);
    const after = await bandwidth();
    expect(after / before).toBeCloseTo(timeBandwidth / 8, 1);

    await app.page.keyboard.press('Control+z');
    expect(await bandwidth()).toBe(before);
    await app.page.keyboard.press('Control+Shift+z');
    expect(await bandwidth()).toBe(after);
  });

  it('offers a fix for each fault, and marks the plots as out of date meanwhile', async () => {
    const app = await openApp();
    await app.box('Time-bandwidth product').fill('0.5');
    await app.sees('Out of date');
    expect(await app.button('Export').isDisabled()).toBe(true);
    await app.page.locator('#field-timeBandwidth').getByRole('alert').getByRole('button').click();
    await app.designed();
    await app.sees('Limits met');

    await app.openPreset('paper-refocusing');
    await app.sees('Within the limits of GE 3 T');
    await app.box('Duration').fill('4');
    await app.sees('is above the 24 µT');
    await app.page.getByRole('button', { name: /^Lengthen to/ }).click();
    await app.designed();
    expect((await app.figures('Report', 'Peak B1'))[0]).toBeLessThanOrEqual(24);

    await app.button('Hold within 5°').click();
    await app.designed();
    expect((await app.figures('Report', 'Flip'))[0]).toBeGreaterThanOrEqual(175);
  });

  it('reads a number with its unit, and gives out nothing while a field cannot be read', async () => {
    const app = await openApp();
    await app.box('Flip angle').fill('30°');
    await app.box('Pass-band ripple').fill('0.5 %');
    await app.box('Duration').fill('3.6 ms');
    await app.designed();
    expect(await app.figures('Report', 'Duration')).toEqual([3.6]);
    expect((await app.figures('Report', 'Flip'))[0]).toBeCloseTo(30, 0);
    expect((await app.figures('Report', 'Pass ripple'))[0]).toBeLessThanOrEqual(0.501);

    async function expectHeldBack(label: string) {
      for (const name of ['Export', 'Save', 'Compare with SLR']) expect(await app.button(name).isDisabled()).toBe(true);
      await app.sees(`“${label}” cannot be read`);
      await app.sees('Out of date');
      await app.page.keyboard.press('Control+e');
      expect(await app.page.getByRole('dialog').count()).toBe(0);
    }
    await app.box('Duration').fill('3.6 mm');
    await expectHeldBack('Duration');
    await app.page.keyboard.press('Control+z');
    await app.designed();
    expect(await app.box('Duration').inputValue()).toBe('3.6');

    // An emptied box that needs a value, and two faults that one preset clears.
    await app.openPreset('water-excitation');
    await app.page.getByRole('group', { name: 'Band 2' }).getByRole('textbox', { name: 'Flip' }).fill('');
    await app.box('Duration').fill('long');
    await expectHeldBack('Flip');
    await app.openPreset('small-tip');

    await app.page.getByRole('button', { name: /^Scanner:/ }).click();
    await app.box('Peak B1').fill('2O');
    expect(await app.button('Use this profile').isDisabled()).toBe(true);
    await app.box('Peak B1').fill('0.2 G');
    await app.button('Use this profile').click();
    await app.sees('20 µT · 40 mT/m');
  });

  it('leads with what decides, folds the solver’s figures away, and lets no toast cover a plot', async () => {
    const app = await openApp();
    const result = app.page.getByRole('region', { name: 'Result' });
    for (const text of ['Thickness', 'Flip at', 'Peak B1', 'Energy', 'Duration', 'Isodelay', 'Within the limits']) {
      const { y, height } = (await result.getByText(text).first().boundingBox())!;
      expect(y + height, text).toBeLessThan((await app.button('Compare with SLR').boundingBox())!.y);
    }
    expect(await result.innerText()).not.toMatch(/Gap|Rank error|Hard energy/);
    expect(await app.page.locator('.notice.warning').count()).toBe(0);
    await app.unfold('Details');
    expect(await result.innerText()).toMatch(/Hard energy[^]*Gap[^]*Rank error/);

    await app.saveAs('A name that is long enough to make a toast wrap '.repeat(3));
    const [toast, main] = await Promise.all(['.toast', 'main'].map((part) => app.page.locator(part).boundingBox()));
    expect(toast!.height).toBeGreaterThan(20);
    expect(toast!.y).toBeGreaterThanOrEqual(main!.y + main!.height);
  });

  it('opens met the presets that once misled, and warns of uneven flips', async () => {
    const app = await openApp();
    for (const preset of ['hyperbolic-secant', 'paper-refocusing', 'four-band']) {
      await app.openPreset(preset);
      await app.sees('Limits met');
      await app.sees('Within the limits of GE 3 T');
      expect(await app.page.locator('.notice.warning').count(), preset).toBe(0);
    }
    await app.box('Flip tolerance').fill('');
    await app.box('Transition').fill('');
    await app.sees(/The slices get flips from 8\d° to 9\d°/);
  });

  it('takes its defaults and warnings from an edited scanner profile', async () => {
    const app = await openApp();
    await app.page.getByRole('button', { name: /^Scanner:/ }).click();
    await app.box('Peak B1').fill('9,5');
    await app.page.getByRole('dialog').getByRole('textbox', { name: 'RF raster' }).fill('2');
    await app.button('Use this profile').click();
    await app.sees('Waveform of 2000 points at 2 µs');
    await app.sees('is above the 9.5 µT');
  });

  it('reports a crashed worker, cancels a long job, and designs the next request', async () => {
    const app = await openApp({ crashable: true });
    await app.box('Time-bandwidth product').fill(String(CRASHING_TBW));
    await eventually(() => app.page.getByRole('alert').innerText()).toMatch(/worker/i);

    await app.box('Time-bandwidth product').fill('8');
    await app.designed();
    await app.page.getByText('Sampling').click();
    await app.box('Hard pulses').fill('256');
    await app.select('Method', 'slfrank-paper');
    await app.button('Cancel').click();
    await app.sees('Cancelled');

    await app.openPreset('paper-saturation');
    await app.unfold('Flip and profile limits');
    await app.box('Thickness tolerance').fill('100');
    await app.designed();
    await app.unfold('Details');
    expect(await app.figures('Details', 'Hard energy')).toEqual([0.305]);
  });

  it('reads and zooms a plot by keyboard and mouse, and saves it', async () => {
    const app = await openApp();
    const card = app.plot('Profile');
    await card.locator('canvas').press('ArrowRight');
    await eventually(() => card.getByRole('status').innerText()).toMatch(/Hz\s+0\.99/);
    await app.page.keyboard.press('+');
    await app.button('Reset zoom').click();
    await app.button('Reset zoom').waitFor({ state: 'detached' });

    const { x, y, width, height } = (await card.locator('canvas').boundingBox())!;
    await app.page.mouse.move(x + 0.4 * width, y + 0.1 * height);
    await app.page.mouse.down();
    await app.page.mouse.move(x + 0.5 * width, y + 0.5 * height, { steps: 3 });
    await app.page.mouse.up();
    await app.button('Reset zoom').waitFor();
    await app.page.mouse.move(x + width - 20, y + 0.3 * height);
    const readHz = async () => parseFloat((await card.getByRole('status').innerText()).replace('−', '-'));
    await eventually(readHz).toBeLessThan(0);
    await card.locator('canvas').dblclick();
    await app.page.mouse.move(x + width - 20, y + 0.3 * height);
    await eventually(readHz).toBeGreaterThan(2000);

    await app.choose('mm');
    const [header, ...lines] = (await app.download('Save Profile as CSV')).bytes.toString().trim().split('\r\n');
    expect(header).toContain('Position (mm)');
    const inSlice = lines.map((line) => line.split(',').map(Number)).filter(([, mxy]) => mxy > 0.5);
    expect(inSlice.at(-1)![0] - inSlice[0][0]).toBeCloseTo(5, 0);
    expect((await app.download('Save Profile as PNG')).bytes.toString('latin1', 1, 4)).toBe('PNG');
  });
});
