// The routes as the renderer meets them: over HTTP, on the real workers and a real database.
import { unzipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventsOf } from '../../../scripts/support/launch.ts';
import { CRASHING_TBW, scratchFolder, startApp } from '../../support/cli.ts';
import { PULSE } from '../library/sample.ts';

const QUICK = { type: 'excitation', timeBandwidth: 6 };
const SLOW = { ...QUICK, method: 'slfrank-paper', samples: 256 };

let app, folder;
beforeAll(async () => (app = await startApp((folder = scratchFolder()), { crashable: true })));
afterAll(() => app.stop());

const get = async (route) => (await fetch(app.url + route)).json();
const json = async (route, body) => (await app.post(route, body)).json();
const outcome = async (response) => (await eventsOf(await response)).at(-1);
const preview = (request) => outcome(app.post('api/design', { request, preview: true }));

test('a design streams the hard pulses, then the waveform', async () => {
  const events = await eventsOf(await app.post('api/design', { request: QUICK }));
  const [first, last] = events.filter(({ type }) => type !== 'progress');
  expect([first.type, first.result.pulse.waveform, last.type]).toEqual(['preview', undefined, 'done']);
  expect(last.result.pulse.waveform.reHz).toHaveLength(1000);
  expect(last.result.curves).toEqual(await json('api/plots/curves', { pulse: last.result.pulse }));
});

test('a refusal names its field, and its fix works', async () => {
  const request = { ...QUICK, timeBandwidth: 1 };
  const { problem } = await preview(request);
  expect(problem).toMatchObject({ kind: 'input', field: 'timeBandwidth' });
  expect((await preview({ ...request, ...problem.fix.changes })).type).toBe('done');
});

test('a long job reports progress, and a route cancels it', async () => {
  const reader = (await app.post('api/design?job=a', { request: SLOW })).body
    .pipeThrough(new TextDecoderStream())
    .getReader();
  expect((await reader.read()).value).toContain('"type":"progress"');
  expect(await (await fetch(`${app.url}api/jobs/a`, { method: 'DELETE' })).json()).toEqual({ cancelled: true });
  let last = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) last = part.value;
  expect(last).toContain('"kind":"cancelled"');
});

test('jobs whose client has gone free their threads', async () => {
  for (let job = 0; job <= (await get('api/about')).cores; job++) {
    await (await app.post('api/design', { request: SLOW })).body.cancel();
  }
  const afterwards = await app.post('api/design?job=slow', { request: SLOW });
  expect((await preview(QUICK)).type).toBe('done');
  // Had the quick job been queued behind the abandoned ones, this one would be over too.
  expect(await (await fetch(`${app.url}api/jobs/slow`, { method: 'DELETE' })).json()).toEqual({ cancelled: true });
  await afterwards.text();
});

test('a crashed worker gives a message, and the next job runs', async () => {
  expect((await preview({ ...QUICK, timeBandwidth: CRASHING_TBW })).problem.message).toMatch(/crashed/);
  expect((await preview(QUICK)).type).toBe('done');
});

test('a sweep gives each value its pulse or its problem; energy falls as 1/duration', async () => {
  const body = { request: QUICK, field: 'durationMs', values: [2, -1, 4], preview: true };
  const events = await eventsOf(await app.post('api/sweep', body));
  const [short, refused, long] = events.filter(({ type }) => type === 'point').sort((a, b) => a.index - b.index);
  expect(short.pulse.report.energyUt2Ms / long.pulse.report.energyUt2Ms).toBeCloseTo(2, 3);
  expect([refused.problem.field, events.at(-1).type]).toEqual(['durationMs', 'done']);
});

test('a download holds the bytes previewed, is recorded with their hashes, and imports again', async () => {
  const order = { pulse: PULSE, format: 'ge' };
  const previewed = (await json('api/export/preview', order)).files.map(({ name, sha256 }) => ({ name, sha256 }));
  const response = await app.post('api/export/download', order);
  expect(response.headers.get('Content-Disposition')).toMatch(/^attachment; filename="[\w-]+\.zip"$/);
  const unzipped = Object.entries(unzipSync(await response.bytes()));
  const hash = (bytes) => createHash('sha256').update(bytes).digest('hex');
  expect(unzipped.map(([name, bytes]) => ({ name, sha256: hash(bytes) }))).toEqual(previewed);
  const { id } = await json('api/library', { pulse: PULSE });
  expect((await get(`api/library/${id}`)).exports).toMatchObject([{ format: 'ge', files: previewed }]);

  const files = unzipped.map(([name, bytes]) => ({ name, base64: Buffer.from(bytes).toString('base64') }));
  expect((await json('api/import/inspect', { files })).format).toBe('ge');
  const pulse = await json('api/import', { files });
  expect(pulse.report.peakUt / PULSE.report.peakUt).toBeCloseTo(1, 3);
  expect((await outcome(app.post('api/match', { pulse }))).result.pulse.request.type).toBe('excitation');
});

test.each([
  ['api/library', { pulse: QUICK }, 400],
  ['api/library/absent/bin', {}, 404],
  ['api/sweep', { request: QUICK, field: 'type', values: [1] }, 400],
  ['api/plots/relaxation', { pulse: PULSE, t1Ms: 0, t2Ms: 1 }, 400],
  ['api/export/preview', { pulse: PULSE, format: 'philips' }, 400],
])('bad input to %s gets a message', async (route, body, status) => {
  const response = await app.post(route, body);
  expect([response.status, await response.json()]).toMatchObject([
    status,
    { kind: 'input', message: expect.any(String) },
  ]);
});

test('settings survive a restart', async () => {
  const put = (key) =>
    fetch(`${app.url}api/settings/${key}`, {
      method: 'PUT',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({ value: QUICK }),
    });
  expect([(await put('draft')).status, (await put('..%2Fdraft')).status]).toEqual([200, 400]);
  await app.stop();
  app = await startApp(folder);
  expect([await get('api/settings/draft'), await get('api/settings/unset')]).toEqual([
    { value: QUICK },
    { value: null },
  ]);
});
