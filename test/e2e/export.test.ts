import { expect, it } from 'vitest';
import { parseSequence } from '../../src/formats/pulseq/parse.ts';
import { eventually, openApp } from './support/app.ts';

it("writes Pulseq files with the timing and nerve constants of the user's own scanner", async () => {
  const app = await openApp();
  const openExport = async () => {
    await app.button('Export').click();
    await app.select('Format', 'pulseq');
  };
  await openExport();
  await app.page.getByRole('dialog').getByRole('button', { name: 'GE 3 T (generic)' }).click();
  await app.box('Gradient raster').fill('10');
  await app.box('RF dead time').fill('350');
  await app.box('RF ring-down').fill('270');
  await app.unfold('Pulseq interpreter and nerve stimulation');
  await app.box('Rheobase').fill('10');
  await app.button('Use this profile').click();
  await app.designed();

  await openExport();
  await app.sees(/Siemens' interpreter: RF on 1 µs, gradients on 10 µs, 350 µs of dead time and 270 µs/);
  await app.unfold('Ramps and timing');
  await app.box('Slew rate').fill('150');
  await app.sees(/% of the threshold of nerve stimulation\./);
  await eventually(() => app.button('Export').isEnabled()).toBe(true);
  const { rasters, blocks } = parseSequence(await app.download('Export')).sequence;
  expect([rasters.rfUs, rasters.gradientUs, blocks[0].rf!.delayUs]).toEqual([1, 10, 350]);
});
