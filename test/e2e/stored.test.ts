import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCli } from '../support/cli.ts';
import { eventually, openApp } from './support/app.ts';

describe('a pulse of release 1', () => {
  it('shows its corrected figures wherever it is opened, and is redesigned in one action', async () => {
    const { folder, status } = runCli(['library', 'add', resolve('test/fixtures/version-1/corrected/thin.json')]);
    expect(status).toBe(0);
    const app = await openApp({ folder: `${folder}/data` });
    const correction = /The slice is 2\.\d+\smm thick, not the 5\smm that was stored/;
    await app.goTo('Library');
    await app.sees(correction);
    await app.button('Open').click();
    await app.sees('Stored with wrong figures');
    await app.designed();
    expect((await app.figures('Report', 'Thickness'))[0]).toBeLessThan(2.5);
    await app.button('Add to comparison').click();
    await app.sees(correction);

    await app.page.getByRole('button', { name: /^Redesign it at 5/ }).click();
    await eventually(async () => Math.abs((await app.figures('Report', 'Thickness'))[0] - 5)).toBeLessThan(0.051);
    await app.designed();
    await app.sees('Limits met');
    expect(await app.page.getByText('wrong figures').count()).toBe(0);
  });
});
