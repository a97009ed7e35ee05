import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { backUp, restore } from '../../../src/main/library/backup.ts';
import { libraryFile, openDatabase } from '../../../src/main/library/database.ts';
import { loadDriver } from '../../../src/main/library/driver.ts';
import { Library } from '../../../src/main/library/library.ts';
import { MIGRATIONS } from '../../../src/main/library/migrations.ts';
import { scratchFolder } from '../../support/cli.ts';
import { fixture, inLibrary, PULSE, variant } from './sample.ts';

let folder, file;
beforeEach(() => {
  file = libraryFile((folder = scratchFolder()));
  copyFileSync(fixture('library.sqlite'), file);
});

const sql = (text) => new (loadDriver())(file).exec(text).close();
const edit = (change) => writeFileSync(file, change(readFileSync(file)));

test('a library of version 1 opens, with all that it held', () => {
  const details = inLibrary(folder, (library) => library.get(PULSE.id));
  expect(details.pulse.waveform).toEqual(PULSE.waveform);
  expect(details).toMatchObject({
    entry: { name: 'Version 1', notes: 'A fixture.', tags: ['fixture'] },
    exports: [{ format: 'ge' }],
    measurements: [{ name: 'Placeholder' }],
  });
  expect(inLibrary(folder, (library) => library.list({ bin: true }).entries)).toMatchObject([{ parentId: PULSE.id }]);
});

const FAULTS = {
  newer: [() => sql('PRAGMA user_version = 99'), /newer SLfRank Studio/],
  "another program's": [() => sql('PRAGMA application_id = 1'), /not a pulse library/],
  'not SQLite': [() => edit(() => 'some text '.repeat(100)), /damaged/],
  truncated: [() => edit((bytes) => bytes.subarray(0, bytes.length / 2)), /damaged/],
  'overwritten in the middle': [() => edit((bytes) => bytes.fill(0x55, 3 * 4096, 5 * 4096)), /damaged/],
};

describe.each(Object.entries(FAULTS))('a file that is %s', (_name, [spoil, message]) => {
  test('is refused untouched', () => {
    spoil();
    const before = readFileSync(file);
    expect(() => new Library(folder)).toThrow(message);
    expect(readFileSync(file).equals(before)).toBe(true);
    expect(readdirSync(folder)).toEqual(['library.sqlite']);
  });

  test('is refused as a backup, and kept when a backup replaces it', () => {
    spoil();
    const before = readFileSync(file);
    expect(() => restore(scratchFolder(), file)).toThrow(message);
    const { previous } = restore(folder, fixture('library.sqlite'));
    expect(readFileSync(previous).equals(before)).toBe(true);
    expect(inLibrary(folder, (library) => library.list().total)).toBe(1);
  });
});

test('a changed byte inside a waveform is noticed', () => {
  const database = openDatabase(file);
  const blob = database.prepare('SELECT file FROM pulses').pluck().get();
  database.close();
  edit((bytes) => {
    const at = bytes.indexOf(blob.subarray(-200, -180));
    return bytes.fill(bytes[at] ^ 1, at, at + 1);
  });
  expect(() => inLibrary(folder, (library) => library.get(PULSE.id))).toThrow(/damaged/);
});

test('a migration keeps the pulses and a copy of the old file; one that fails changes nothing', () => {
  const step = 'ALTER TABLE entries ADD COLUMN site TEXT';
  const before = readFileSync(file);
  expect(() => openDatabase(file, { migrations: [...MIGRATIONS, step, 'NOT SQL'] })).toThrow();
  expect(readFileSync(file).equals(before)).toBe(true);
  const database = openDatabase(file, { migrations: [...MIGRATIONS, step] });
  expect(database.prepare('SELECT name, site FROM entries').get()).toEqual({ name: 'Version 1', site: null });
  expect(database.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length + 1);
  database.close();
  expect(readdirSync(folder)).toContain('library.sqlite.version-1');
});

test('a restore reaches a library that is open, and keeps what it replaced', () => {
  const backup = join(scratchFolder(), 'backup.sqlite');
  expect(backUp(folder, backup)).toEqual({ pulses: 2, protocols: 0 });
  expect(() => backUp(folder, backup)).toThrow(/exists/);
  expect(() => backUp(folder, file, { overwrite: true })).toThrow(/library itself/);
  inLibrary(folder, (library) => {
    const before = library.get(PULSE.id);
    const { id } = library.save(variant(1));
    const { previous } = restore(folder, backup);
    expect([library.list().total, library.get(PULSE.id)]).toEqual([1, before]);
    restore(folder, previous);
    expect(library.get(id).entry.id).toBe(id);
  });
});
