import fc from 'fast-check';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mergeSetting } from '../../src/main/merge-settings.ts';
import { Settings } from '../../src/main/settings.ts';
import { DEFAULT_SCANNER } from '../../src/solver/model/scanner.ts';
import { scratchFolder } from '../support/cli.ts';

const profile = (name, changes = {}) => ({ ...DEFAULT_SCANNER, name, ...changes });
const list = (profiles, activeIndex = 0) => ({ profiles, activeIndex });
const [A, B, C] = ['A', 'B', 'C'].map((name) => profile(name));
const strongB = profile('B', { fieldT: 7 });

test.each([
  ['both add', [A], list([A, B], 1), [A, C], list([A, C, B], 2)],
  ['both add the same', [A], list([A, B], 1), [A, B], list([A, B], 1)],
  ['both add one name', [A], list([A, B], 1), [A, strongB], list([A, strongB, profile('B (2)')], 2)],
  ['I delete', [A, B], list([A]), [A, B, C], list([A, C])],
  ['they delete', [A, B, C], list([A, B, C], 2), [A, C], list([A, C], 1)],
  ['I choose what they deleted', [A, B], list([A, B], 1), [A], list([A, B], 1)],
  ['I edit what they deleted', [A, B], list([A, strongB]), [A], list([A, strongB])],
  ['I delete what they edited', [A, B], list([A]), [A, strongB], list([A, strongB])],
  [
    'we edit different limits',
    [B],
    list([profile('B', { peakLimitUt: 9 })]),
    [strongB],
    list([{ ...strongB, peakLimitUt: 9 }]),
  ],
  ['two profiles share a name', [B, strongB], list([B, strongB], 1), [B, strongB, C], list([B, strongB, C], 1)],
  ['one is unreadable', [A], list([A, B], 1), [A, { name: 'X', coils: 8 }], list([A, { name: 'X', coils: 8 }, B], 2)],
])('scanner profiles, when %s', (_, base, mine, theirs, merged) => {
  expect(mergeSetting('scanners', list(base), mine, list(theirs))).toEqual(merged);
});

test('whatever two windows do, every profile that either made or edited is kept, and mine is the active one', () => {
  const one = fc.tuple(fc.constantFrom('A', 'B', 'C', 'B (2)'), fc.integer({ min: 1, max: 3 }));
  const some = fc.array(one, { minLength: 1, maxLength: 4 });
  // Each window edits a limit of its own, so that its work can be found again.
  const property = fc.property(some, some, some, (base, mine, theirs) => {
    const made = (rows, key) => rows.map(([name, value], k) => profile(name, value > 1 ? { [key]: 1000 + k } : {}));
    const [my, their] = [made(mine, 'rfDeadTimeUs'), made(theirs, 'rfRingdownUs')];
    const merged = mergeSetting('scanners', list(base.map(([name]) => profile(name))), list(my), list(their));
    for (const [key, profiles] of Object.entries({ rfDeadTimeUs: my, rfRingdownUs: their })) {
      const edits = (among) => among.map((it) => it[key]).filter((value) => value >= 1000);
      expect(edits(merged.profiles).sort()).toEqual(edits(profiles).sort());
    }
    expect(merged.profiles[merged.activeIndex].rfDeadTimeUs).toBe(my[0].rfDeadTimeUs);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('one window’s export options do not undo another’s phase sign', () => {
  const base = { format: 'ge', options: { ge: { points: 200 } } };
  const theirs = { format: 'ge', options: { ge: { points: 200, conjugate: true } } };
  const mine = { format: 'csv', options: { ge: {}, csv: { conjugate: false } } };
  expect(mergeSetting('export', base, mine, theirs)).toEqual({
    format: 'csv',
    options: { ge: { conjugate: true }, csv: { conjugate: false } },
  });
});

test('a file saved with a byte-order mark is read, and a broken one is set aside before it is replaced', () => {
  const folder = scratchFolder();
  const file = (name) => join(folder, 'settings', name);
  mkdirSync(file(''));
  writeFileSync(file('theme.json'), '\uFEFF"dark"');
  writeFileSync(file('scanners.json'), '{"profiles": [,');
  const settings = new Settings(folder);
  expect(settings.get('theme')).toBe('dark');
  settings.merge('scanners', list([A]), list([B]));
  expect(settings.get('scanners')).toEqual(list([B]));
  expect(readFileSync(file('scanners.json.damaged'), 'utf8')).toBe('{"profiles": [,');
});
