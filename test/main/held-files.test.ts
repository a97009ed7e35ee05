// Windows refuses to rename or remove a file that antivirus software or a sync client has open.
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeFiles } from '../../src/main/write-files.ts';
import { scratchFolder } from '../support/cli.ts';

vi.mock('node:fs', { spy: true });
afterEach(() => {
  vi.restoreAllMocks();
  vi.resetAllMocks();
});

const refuse = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

function oldFileOn(platform) {
  const path = join(scratchFolder(), 'pulse.json');
  writeFileSync(path, 'old');
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  return { path, pause: vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out') };
}

test('on Windows a write outlasts a hold on its files', () => {
  const { path } = oldFileOn('win32');
  vi.mocked(rmSync).mockImplementationOnce(refuse('EBUSY'));
  for (const code of ['EPERM', 'EBUSY', 'EACCES']) vi.mocked(renameSync).mockImplementationOnce(refuse(code));
  writeFiles([{ path, contents: 'new' }]);
  expect(readFileSync(path, 'utf8')).toBe('new');
});

test('a hold that lasts for seconds is reported, and the old file stays', () => {
  const { path, pause } = oldFileOn('win32');
  vi.mocked(renameSync).mockImplementation(refuse('EPERM'));
  expect(() => writeFiles([{ path, contents: 'new' }])).toThrow(/pulse.json: another program has it open/);
  expect(pause.mock.calls.reduce((sum, call) => sum + call[3], 0)).toBeGreaterThan(3000);
  expect([readFileSync(path, 'utf8'), readdirSync(join(path, '..'))]).toEqual(['old', ['pulse.json']]);
});

test.each([
  ['linux', 'EPERM', /permission is denied/],
  ['win32', 'ENOSPC', /disk is full/],
])('on %s, %s is not waited for', (platform, code, message) => {
  const { path, pause } = oldFileOn(platform);
  vi.mocked(renameSync).mockImplementation(refuse(code));
  expect(() => writeFiles([{ path, contents: 'new' }])).toThrow(message);
  expect(pause).not.toHaveBeenCalled();
});
