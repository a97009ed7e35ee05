// The real app and the real command line, as separate processes on one library.
import { execFile } from 'node:child_process';
import { existsSync, watch } from 'node:fs';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { CLI } from '../../../scripts/support/launch.ts';
import { libraryFile } from '../../../src/main/library/database.ts';
import { Library } from '../../../src/main/library/library.ts';
import { scratchFolder, startApp } from '../../support/cli.ts';
import { fixture, PULSE } from './sample.ts';

/** Saves until told to stop or the app dies, noting each save that it confirmed. */
async function keepSaving(app, prefix, confirmed, isOver = () => false) {
  for (let count = 0; !isOver(); count++) {
    const name = `${prefix} ${count}`;
    const response = await app.post('api/library', { pulse: PULSE, name, tags: ['saved'] }).catch(() => null);
    if (!response) return;
    expect(response.status).toBe(200);
    confirmed.push(name);
  }
}

function expectAllIntact(folder, confirmed) {
  const library = new Library(folder);
  const { entries } = library.list({ limit: 10_000 });
  expect(entries.map((entry) => entry.name)).toEqual(expect.arrayContaining(confirmed));
  for (const { id, tags } of entries) {
    expect(tags).toEqual(['saved']);
    expect(library.get(id).pulse.waveform.reHz).toEqual(PULSE.waveform.reHz);
  }
  library.close();
}

test('killing the app in the middle of a save loses no confirmed pulse', async () => {
  const folder = scratchFolder();
  const confirmed = [];
  let interrupted = 0;
  // A journal exists only during a transaction, so one left behind proves that the kill cut a save short.
  for (let round = 0; round < 30 && interrupted < 3; round++) {
    const app = await startApp(folder);
    const enough = confirmed.length + 3;
    const watcher = watch(folder, () => confirmed.length >= enough && void app.stop('SIGKILL'));
    await Promise.all(['a', 'b', 'c'].map((writer) => keepSaving(app, writer + round, confirmed)));
    watcher.close();
    await app.stop();
    if (existsSync(`${libraryFile(folder)}-journal`)) interrupted++;
    expectAllIntact(folder, confirmed);
  }
  expect(interrupted).toBeGreaterThan(0);
});

test('the app and several command lines save at once, from an empty folder on', async () => {
  const folder = scratchFolder();
  const app = await startApp(folder);
  onTestFinished(() => app.stop());
  const env = { ...process.env, SLFRANK_DATA_DIR: folder };
  const add = (name) =>
    promisify(execFile)(
      process.execPath,
      [CLI, 'library', 'add', fixture('pulse.json'), '--name', name, '--tag', 'saved'],
      { env },
    );
  const fromCommands = ['one', 'two', 'three', 'four'];
  const fromApp = [];
  let isOver = false;
  await Promise.all([
    Promise.all(fromCommands.map(add)).finally(() => (isOver = true)),
    keepSaving(app, 'app', fromApp, () => isOver),
  ]);
  expect(fromApp.length).toBeGreaterThan(0);
  expectAllIntact(folder, [...fromCommands, ...fromApp]);
  expect(await (await fetch(`${app.url}api/library`)).json()).toMatchObject({ total: fromApp.length + 4 });
});
