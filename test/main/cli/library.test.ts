import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../../support/cli.ts';
import { fixture, PULSE } from '../library/sample.ts';

test('a pulse file of version 1 goes through add, list, show, backup, remove and restore', () => {
  const folder = scratchFolder();
  const library = (...args) => {
    const { status, stdout, stderr } = runCli(['library', ...args], folder);
    expect([status, stderr]).toEqual([0, '']);
    return stdout;
  };
  library('add', fixture('pulse.json'), '--name', 'Knee\x1b[2J', '--tag', 'a', '--tag', 'b');
  expect(library('list', 'knee', '--tag', 'b')).toMatch(
    new RegExp(`${PULSE.id} +Knee \\[2J +excitation .* µT .* a, b`),
  );
  expect(library('show', PULSE.id.slice(0, 4), '--out', 'copy.json')).toMatch(/Status: optimal/);
  expect(JSON.parse(readFileSync(join(folder, 'copy.json'), 'utf8')).waveform).toEqual(PULSE.waveform);
  library('backup', 'backup.sqlite');
  library('remove', PULSE.id);
  expect(library('list')).toMatch(/^No pulses/);
  library('restore', PULSE.id);
  library('remove', PULSE.id);
  library('remove', PULSE.id, '--forever');
  expect(library('restore', 'backup.sqlite')).toMatch(/^Restored 1 pulse\./);
  expect(JSON.parse(library('list', '--json')).entries).toMatchObject([{ id: PULSE.id, tags: ['a', 'b'] }]);
});

test.each([
  ['add request.json', /not a pulse/],
  ['show nothing', /no pulse "nothing"/],
  ['list --sort size', /sort: .*peakUt/],
  ['restore absent.sqlite', /neither a backup file nor a saved pulse/],
  ['restore request.json', /not a pulse library/],
])('library %s is bad input', (line, message) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'request.json'), JSON.stringify(PULSE.asked));
  expect(runCli(['library', ...line.split(' ')], folder)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('a damaged library does not stand in the way of an export', () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'data'));
  writeFileSync(join(folder, 'data', 'library.sqlite'), 'damaged '.repeat(100));
  const { status, stderr } = runCli(['export', fixture('pulse.json'), '--format', 'csv', '--out', 'files'], folder);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/not recorded.*damaged/)]);
});
