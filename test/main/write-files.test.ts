import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../src/main/write-files.ts';
import { scratchFolder } from '../support/cli.ts';

test('when one file of a set cannot be written, none is, and the old ones stay', () => {
  const folder = scratchFolder();
  const file = (name, contents = 'new') => ({ path: join(folder, name), contents });
  writeFileSync(join(folder, 'old'), 'old');
  mkdirSync(join(folder, 'taken'));
  expect(() => writeFiles([file('fresh'), file('old')], { overwrite: false })).toThrow(/exists. Add --force/);
  expect(() => writeFiles([file('old'), file('taken')])).toThrow(/is a folder/);
  // Contents that fail only while they are being written, as on a full disk.
  expect(() => writeFiles([file('old'), file('fresh', null)])).toThrow(/Cannot write/);
  expect(readdirSync(folder)).toEqual(['old', 'taken']);
  expect(readFileSync(join(folder, 'old'), 'utf8')).toBe('old');
});
