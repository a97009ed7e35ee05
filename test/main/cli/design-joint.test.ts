import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, eventsOf } from '../../../scripts/support/launch.ts';
import type { DesignEvent } from '../../../src/main/api/wire.ts';
import { ROBUST, TWO_BANDS } from '../../solver/methods/joint/requests.ts';
import { runCli, scratchFolder, startApp } from '../../support/cli.ts';
import { brokenLimits } from '../../support/spin-judge.ts';

function folderWith(request: object) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'request.json'), JSON.stringify(request));
  return folder;
}

const pulseIn = (folder: string) => JSON.parse(readFileSync(join(folder, 'pulse.json'), 'utf8'));
const DESIGN = ['design', 'request.json', '--out', 'pulse.json'];

test('a joint design is the same on one worker, on three, and in the app, which shows it on the way', async () => {
  const [alone, shared] = ['1', '3'].map((jobs) =>
    pulseIn(runCli([...DESIGN, '--jobs', jobs], folderWith(ROBUST)).folder),
  );
  expect(shared).toEqual(alone);
  const app = await startApp(scratchFolder());
  const events = await eventsOf<DesignEvent>(await app.post('api/design', { request: ROBUST })).finally(() =>
    app.stop(),
  );
  const previews = events.flatMap((event) => (event.type === 'preview' ? [event.result.pulse] : []));
  expect(events.at(-1)).toMatchObject({ type: 'done', result: { pulse: { id: alone.id } } });
  expect(events.some(({ type }) => type === 'progress')).toBe(true);
  expect(previews.at(-1)!.id).toBe(alone.id);
  expect(previews.flatMap(brokenLimits)).toEqual([]);
});

test('Ctrl+C keeps the best valid pulse so far', async () => {
  const cwd = folderWith({ ...TWO_BANDS, effort: 'thorough' });
  const child = spawn(process.execPath, [CLI, ...DESIGN], { cwd });
  expect(String(await once(child.stderr, 'data'))).toMatch(/Ctrl\+C stops and keeps/);
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[0]).toBe(0);
  const pulse = pulseIn(cwd);
  expect(pulse.report).toMatchObject({ status: 'met', notes: [expect.stringMatching(/stopped early/)] });
  expect(brokenLimits(pulse)).toEqual([]);
});
