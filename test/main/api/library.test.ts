// The routes of protocols and library files, over HTTP.
import { unzipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { libraryFile } from '../../../src/main/library/database.ts';
import { block, trainOf } from '../../protocol/support.ts';
import { scratchFolder, startApp } from '../../support/cli.ts';
import { fixture, PULSE } from '../library/sample.ts';

const protocol = trainOf(block('excitation', 90), block('refocusing', 180));

let app, folder;
beforeAll(async () => (app = await startApp((folder = scratchFolder()))));
afterAll(() => app.stop());

const get = async (route) => (await fetch(`${app.url}api/${route}`)).json();
const post = async (route, body) => (await app.post(`api/${route}`, body)).json();
const patch = (body) =>
  fetch(`${app.url}api/library`, {
    method: 'PATCH',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });
const upload = (route, body) => fetch(`${app.url}api/library/${route}?name=theirs.sqlite`, { method: 'POST', body });

test('a protocol that cannot be played is refused with its field, and no path is ever opened', async () => {
  const refusalOf = (changes) => post('protocol/simulate', { protocol: { ...protocol, ...changes } });
  expect(await refusalOf({ t2Ms: -1 })).toMatchObject({ kind: 'input', field: 't2Ms' });
  expect(await refusalOf({ echoSpacingMs: 0.07 })).toMatchObject({ kind: 'input', field: 'echoSpacingMs' });
  expect((await refusalOf({ excitation: fixture('pulse.json') })).message).toMatch(/which was not given/);
});

test('changes to many are made together or not at all, and their answer undoes them', async () => {
  const [pulse, saved] = [await post('library', { pulse: PULSE }), await post('protocols', { protocol })];
  const changes = { pulses: [{ id: pulse.id, addTags: ['x'] }], protocols: [{ id: saved.id, addTags: ['x'] }] };
  expect((await patch({ ...changes, protocols: [{ id: 'absent', binned: true }] })).status).toBe(404);
  expect(await get('library/tags')).toEqual([]);
  const undo = await (await patch(changes)).json();
  expect(await get('library/tags')).toEqual([{ tag: 'x', count: 2 }]);
  await patch(undo);
  expect(await get('library/tags')).toEqual([]);
});

test("a selection's export holds pulses and protocols, and is recorded", async () => {
  const [pulse, saved] = [await post('library', { pulse: PULSE }), await post('protocols', { protocol })];
  const order = { selection: { pulses: [pulse.id], protocols: [saved.id] }, format: 'csv' };
  const files = unzipSync(new Uint8Array(await (await app.post('api/library/download', order)).arrayBuffer()));
  expect(Object.keys(files)).toEqual(expect.arrayContaining(['manifest.json', 'protocol_1_Train/report.html']));
  expect((await get(`library/${pulse.id}`)).exports).toMatchObject([{ format: 'csv' }]);
});

test('a bad upload is refused by its own name, and a restore mends a library damaged while open', async () => {
  await post('library', { pulse: PULSE });
  const refused = await upload('merge', 'not a library '.repeat(100));
  expect([refused.status, (await refused.json()).message]).toEqual([
    400,
    expect.stringMatching(/^theirs.sqlite is damaged/),
  ]);
  writeFileSync(libraryFile(folder), 'damaged '.repeat(1000));
  expect((await upload('restore', readFileSync(fixture('library-wrong-figures.sqlite')))).status).toBe(200);
  expect((await get('library?range=thicknessMm::3')).entries).toMatchObject([
    { name: 'Thin refocusing', corrected: true },
  ]);
});
