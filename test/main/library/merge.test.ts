import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backUp, merge } from '../../../src/main/library/backup.ts';
import { libraryFile } from '../../../src/main/library/database.ts';
import { loadDriver } from '../../../src/main/library/driver.ts';
import { block, trainOf } from '../../protocol/support.ts';
import { scratchFolder } from '../../support/cli.ts';
import { fixture, inLibrary, PULSE, variant } from './sample.ts';

const TRAIN = trainOf(block('excitation', 90), block('refocusing', 180));
const NOTHING = { pulses: 0, protocols: 0, updated: 0, measurements: 0, exports: 0 };

function libraryWith(fill) {
  const folder = scratchFolder();
  inLibrary(folder, fill);
  return folder;
}

function backupOf(folder, selection?) {
  const file = join(scratchFolder(), 'backup.sqlite');
  backUp(folder, file, { selection });
  return file;
}

const namesIn = (folder, bin = false) =>
  inLibrary(folder, (library) => library.list({ bin, sort: 'name' }).entries.map(({ name }) => name));

const mine = () =>
  libraryWith((library) => {
    library.save(variant(1), { name: 'Shared', notes: 'mine', tags: ['a'] });
    library.save(variant(2), { name: 'My name' });
    library.setBinned(library.save(variant(3), { name: 'Binned by me' }).id, true);
    library.protocols.save(TRAIN, { tags: ['a'] });
  });

const theirs = () =>
  libraryWith((library) => {
    const shared = library.save(variant(1), { name: 'Shared', notes: 'theirs', tags: ['A', 'b'] });
    library.addMeasurement(shared.id, 'Phantom', { thicknessMm: 5 });
    const renamed = library.save(variant(2), { name: 'Their name' });
    library.save(variant(3), { name: 'Binned by me' });
    library.save(variant(4), { name: 'Child', parentId: renamed.id });
    library.setBinned(library.save(variant(5), { name: 'Binned by them' }).id, true);
    library.recordExport(variant(4).id, 'ge', {}, []);
    library.protocols.save(TRAIN, { tags: ['b'] });
    library.protocols.save({ ...TRAIN, trMs: 900 });
  });

test('a merge loses nothing on either side, and a second one changes nothing', () => {
  const [folder, file] = [mine(), backupOf(theirs())];
  const given = readFileSync(file);
  expect(merge(folder, file)).toEqual({ pulses: 3, protocols: 1, updated: 3, measurements: 1, exports: 1 });
  expect(namesIn(folder)).toEqual(['Binned by me', 'Child', 'My name', 'Shared', 'Their name']);
  expect(namesIn(folder, true)).toEqual(['Binned by them']);
  inLibrary(folder, (library) => {
    expect(library.get(variant(1).id)).toMatchObject({
      entry: { notes: 'mine\ntheirs', tags: ['a', 'b'] },
      measurements: [{ data: { thicknessMm: 5 } }],
    });
    const child = library.get(variant(4).id);
    expect([library.entry(child.entry.parentId).name, child.exports.length]).toEqual(['Their name', 1]);
    expect(child.pulse.waveform).toEqual(PULSE.waveform);
    expect(library.protocols.list({ tag: ['a', 'b'] })).toHaveLength(1);
  });

  const merged = readFileSync(libraryFile(folder));
  expect(merge(folder, file)).toEqual(NOTHING);
  expect(merge(folder, backupOf(folder))).toEqual(NOTHING);
  expect([readFileSync(libraryFile(folder)).equals(merged), readFileSync(file).equals(given)]).toEqual([true, true]);
});

test('two libraries that merge each other come to rest', () => {
  const [first, second] = [mine(), theirs()];
  const exchange = () => {
    const [ofFirst, ofSecond] = [first, second].map((folder) => backupOf(folder));
    return [merge(first, ofSecond), merge(second, ofFirst)];
  };
  exchange();
  expect(exchange()).toEqual([NOTHING, NOTHING]);
  expect(namesIn(first)).toEqual(namesIn(second));
});

test('a selection holds what was selected, and no trace of the rest', () => {
  const source = theirs();
  const [{ id }] = inLibrary(source, (library) => library.protocols.list());
  const file = backupOf(source, { pulses: [variant(1).id], protocols: [id] });
  expect(readFileSync(file).includes('Their name')).toBe(false);
  expect(merge(scratchFolder(), file)).toEqual({ ...NOTHING, pulses: 1, protocols: 1, measurements: 1 });
});

test("release 1's backup merges, and is left at its version", () => {
  const [folder, file] = [mine(), join(scratchFolder(), 'old.sqlite')];
  copyFileSync(fixture('library.sqlite'), file);
  expect(merge(folder, file)).toMatchObject({ pulses: 2, measurements: 1, exports: 1 });
  expect(inLibrary(folder, (library) => library.get(PULSE.id).pulse.waveform)).toEqual(PULSE.waveform);
  expect(readFileSync(file).equals(readFileSync(fixture('library.sqlite')))).toBe(true);
});

const sql = (text) => (file) => new (loadDriver())(file).exec(text).close();
const edit = (change) => (file) => writeFileSync(file, change(readFileSync(file)));

test.each([
  ['newer', sql('PRAGMA user_version = 99'), /newer SLfRank Studio/],
  ['empty', edit(() => ''), /is empty/],
  ['text', edit(() => 'some text '.repeat(100)), /not a pulse library/],
  ['cut short', edit((bytes) => bytes.subarray(0, bytes.length - 5000)), /damaged/],
  ['without a table', sql('DROP TABLE tags'), /damaged/],
  ['without a column', sql('ALTER TABLE entries DROP COLUMN appVersion'), /damaged/],
  ['without a waveform', sql('DELETE FROM pulses WHERE entry = 4'), /damaged/],
  ['spoilt inside a protocol', sql("UPDATE protocols SET file = x'1f8b00' WHERE number = 2"), /damaged/],
])('a file that is %s is refused, with the library untouched', (_name, spoil, message) => {
  const [folder, file] = [mine(), backupOf(theirs())];
  const before = readFileSync(libraryFile(folder));
  spoil(file);
  expect(() => merge(folder, file)).toThrow(message);
  expect([readdirSync(folder), readFileSync(libraryFile(folder)).equals(before)]).toEqual([['library.sqlite'], true]);
});
