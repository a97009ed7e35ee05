// A library that release 1 wrote, with a thin refocusing pulse, a VERSE pulse and a matched pair.
import { copyFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { beforeEach, expect, test } from 'vitest';
import { libraryFile } from '../../../src/main/library/database.ts';
import { loadDriver } from '../../../src/main/library/driver.ts';
import { querySchema } from '../../../src/main/library/entry.ts';
import { playWaveform } from '../../support/bloch.ts';
import { scratchFolder } from '../../support/cli.ts';
import { fixture, inLibrary } from './sample.ts';

const OLD = fixture('library-wrong-figures.sqlite');

function storedIn(file) {
  const database = new (loadDriver())(file, { readonly: true });
  const rows = database
    .prepare('SELECT id, name, notes, createdAt, file FROM entries JOIN pulses ON entry = number')
    .all();
  database.close();
  return rows;
}

let folder;
beforeEach(() => copyFileSync(OLD, libraryFile((folder = scratchFolder()))));

const found = (query) => inLibrary(folder, (library) => library.list(querySchema.parse(query)).entries);

test('it opens whole, with ids and samples unchanged, and its copy is as it was', () => {
  const stored = storedIn(OLD);
  expect(stored).toHaveLength(4);
  for (const { id, file, ...labels } of stored) {
    const { entry, pulse } = inLibrary(folder, (library) => library.get(id));
    const { id: pulseId, waveform, partner } = JSON.parse(gunzipSync(file).toString());
    expect(entry).toMatchObject(labels);
    expect([pulse.id, pulse.partner?.id]).toEqual([pulseId, partner?.id]);
    for (const key of ['reHz', 'imHz', 'dwellUs', 'gradientMtPerM']) expect(pulse.waveform[key]).toEqual(waveform[key]);
  }
  expect([storedIn(libraryFile(folder)), storedIn(`${libraryFile(folder)}.version-1`)]).toEqual([stored, stored]);
});

test('a listing gives the thickness that spins have, and marks the correction', () => {
  const [{ id, figures, corrected }] = found({ search: 'thin' });
  const { waveform } = inLibrary(folder, (library) => library.get(id).pulse);
  const edgeHz = 42.576 * figures.gradientMtPerM * (figures.thicknessMm / 2);
  // A crushed echo is (1 − Mz) ÷ 2, and so at half height where Mz is 0.
  expect(Math.abs(playWaveform(waveform, edgeHz)[2])).toBeLessThan(0.01);
  expect([figures.sliceMm, figures.thicknessMm < 2.2, corrected]).toEqual([5, true, true]);
  expect(found({ search: 'fat' })[0].corrected).toBe(false);
});

test('filters see the corrected figures from the first query on', () => {
  expect(found({ range: 'thicknessMm::3' }).map(({ name }) => name)).toEqual(['Thin refocusing']);
  const [{ figures }] = found({ search: 'verse' });
  expect(figures.isodelayMs).toBeLessThan(figures.durationMs);
});

test('its labels are searched as new ones are', () => {
  expect([found({ search: 'fat 3 t' }).length, found({ search: 'fat 7' }).length]).toEqual([1, 0]);
});
