import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { openDatabase } from '../../../src/main/library/database.ts';
import { querySchema, SORT_KEYS } from '../../../src/main/library/entry.ts';
import { applyChange } from '../../../src/main/library/labels.ts';
import { Library } from '../../../src/main/library/library.ts';
import { thumbnailOf } from '../../../src/main/library/thumbnail.ts';
import { VERSION } from '../../../src/main/version.ts';
import { block, trainOf } from '../../protocol/support.ts';
import { scratchFolder } from '../../support/cli.ts';
import { CURRENT, PULSE, variant } from './sample.ts';

let folder, library;
beforeEach(() => (library = new Library((folder = scratchFolder()))));
afterEach(() => library.close());

const names = (query) => library.list(querySchema.parse(query)).entries.map((entry) => entry.name);

test('a saved pulse comes back exactly, with its provenance', () => {
  const parent = library.save(variant(1));
  library.recordExport(PULSE.id, 'ge', { conjugate: true }, [{ name: 'a.rho', bytes: Buffer.from('abc') }]);
  const { id } = library.save(CURRENT, { name: 'Child', parentId: parent.id });
  const { entry, pulse, exports } = library.get(id);
  expect(pulse).toEqual({ ...CURRENT, name: 'Child' });
  expect(entry).toMatchObject({ id: PULSE.id, parentId: parent.id, appVersion: VERSION });
  expect(entry.figures.peakUt).toBe(PULSE.report.peakUt);
  const sha256 = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';
  expect(exports).toMatchObject([{ format: 'ge', settings: { conjugate: true }, files: [{ size: 3, sha256 }] }]);
});

test('the database itself refuses to change a waveform', () => {
  library.save(PULSE);
  const database = openDatabase(join(folder, 'library.sqlite'));
  expect(() => database.exec("UPDATE pulses SET file = x'00'")).toThrow(/never changes/);
  database.close();
});

test('saving twice adds no entry and loses no label; another name or a duplicate does add one', () => {
  library.save(PULSE, { name: 'A', notes: 'first', tags: ['x'] });
  library.save(PULSE, { name: 'A', notes: 'second' });
  const again = library.save(PULSE, { name: 'A', notes: 'second', tags: ['X', 'y'] });
  expect(again).toMatchObject({ id: PULSE.id, notes: 'first\nsecond', tags: ['x', 'y'] });
  expect(library.save(PULSE, { name: 'B' }).id).toBe(`${PULSE.id}-2`);
  expect(library.duplicate(PULSE.id)).toMatchObject({ id: `${PULSE.id}-3`, name: 'A (copy)', parentId: PULSE.id });
});

test('search ignores case and accents, needs every word, and treats its text as text', () => {
  const awkward = `100% '); DROP TABLE entries; --`;
  library.save(variant(1), { name: 'Müller knee', notes: 'Second visit' });
  library.save(variant(2), { name: awkward, tags: ['Knee'] });
  expect(names({ search: 'MULLER visit' })).toEqual(['Müller knee']);
  expect(names({ search: 'knee' })).toEqual([awkward, 'Müller knee']);
  expect([names({ search: '%' }), names({ search: "');" }), names({ search: '_' })]).toEqual([
    [awkward],
    [awkward],
    [],
  ]);
  library.relabel(variant(1).id, { name: 'Renamed' });
  expect([names({ search: 'muller' }), names({ search: 'visit' })]).toEqual([[], ['Renamed']]);
});

test('a number in a search matches only that whole number', () => {
  const all = ['Fat sat 1.5T', 'Fat sat 7T', 'Fat sat 17 ms', 'Fat 1.7 ms', 'Fat 7.5 mm', 'Fat, 7 T'];
  all.forEach((name, k) => library.save({ ...CURRENT, id: `7${k}7`.padEnd(16, '7') }, { name }));
  expect(names({ search: 'fat 7', sort: 'name' })).toEqual(['Fat sat 7T', 'Fat, 7 T']);
  expect(names({ search: '7t' })).toHaveLength(2);
  for (const search of ['1.5T', '1,5 t', 'fat 1.5']) expect(names({ search })).toEqual(['Fat sat 1.5T']);
});

test('a change gives the one that undoes just what it did', () => {
  const { id } = library.save(PULSE, { tags: ['had', 'goes'] });
  const undo = applyChange(library, { id, addTags: ['HAD', 'new'], removeTags: ['Goes', 'absent'], binned: true });
  expect(library.entry(id)).toMatchObject({ tags: ['had', 'new'], binnedAt: expect.any(String) });
  applyChange(library, undo);
  expect(library.entry(id)).toMatchObject({ tags: ['goes', 'had'], binnedAt: null });
});

test('a protocol comes back whole, and a new version sends the old one to the bin', () => {
  const protocol = trainOf(block('excitation', 90), block('refocusing', 180));
  const { protocols } = library;
  const first = protocols.save(protocol, { notes: 'For the knee', tags: ['x'] });
  expect([protocols.get(first.id).protocol, protocols.save(protocol).id]).toEqual([protocol, first.id]);
  protocols.save({ ...protocol, trMs: 900 }, { replaces: first.id });
  expect(protocols.list({ search: 'knee' })).toMatchObject([{ tags: ['x'], summary: { trMs: 900, echoes: 6 } }]);
  expect(protocols.list({ bin: true })).toMatchObject([{ id: first.id }]);
});

test('filters, sorting and pages', () => {
  [12, 3, 25, 7].forEach((peakUt, k) =>
    library.save(variant(k, { peakUt }), { name: `p${peakUt}`, tags: [`t${k % 2}`] }),
  );
  expect(names({ sort: 'peakUt' })).toEqual(['p3', 'p7', 'p12', 'p25']);
  expect(names({ sort: 'peakUt', order: 'desc', range: 'peakUt:5:' })).toEqual(['p25', 'p12', 'p7']);
  expect(names({ tag: 'T0', range: 'peakUt::20' })).toEqual(['p12']);
  expect(names({ type: 'saturation' })).toEqual([]);
  expect(library.list({ limit: 2, offset: 3 })).toMatchObject({ total: 4, entries: [{ name: 'p12' }] });
  for (const sort of SORT_KEYS) expect(names({ sort })).toHaveLength(4);
});

test('the bin hides a pulse, gives it back, and is the only way to delete it', () => {
  const { id } = library.save(PULSE, { name: 'A', tags: ['x'] });
  library.addMeasurement(id, 'Phantom', { thicknessMm: 5.1 });
  expect(() => library.purge(id)).toThrow(/not in the bin/);
  library.setBinned(id, true);
  expect([names({}), names({ bin: 'true' }), library.tags()]).toEqual([[], ['A'], []]);
  library.setBinned(id, false);
  expect(library.get(id).measurements).toMatchObject([{ name: 'Phantom', data: { thicknessMm: 5.1 } }]);
  expect(library.tags()).toEqual([{ tag: 'x', count: 1 }]);
  library.setBinned(id, true);
  library.purge(id);
  expect(() => library.get(id)).toThrow(/no pulse/);
  expect(library.get(library.save(PULSE).id)).toMatchObject({ entry: { tags: [] }, measurements: [] });
});

test('a failed transaction leaves nothing', () => {
  expect(() => library.write(() => [library.save(PULSE), library.relabel('absent', {})])).toThrow();
  expect(library.list().total).toBe(0);
});

test('a thumbnail keeps the negative lobes of a real pulse, and shows the magnitude of a complex one', () => {
  expect(thumbnailOf({ waveform: { reHz: [0, 0, 0], imHz: [50, -200, 20] } })).toEqual([-0.25, 1, -0.1]);
  expect(thumbnailOf({ hardPulses: { re: [0, 2, -1], im: [-1, 0, 0] } })).toEqual([0.5, 1, 0.5]);
  expect(thumbnailOf(PULSE)).toHaveLength(64);
});
