// The export check must fail when a file is wrong, so each of these writes one that is.
import { afterEach, expect, it, vi } from 'vitest';
import { exportPulse } from '../../src/formats/index.ts';
import { formatById } from '../../src/formats/table.ts';
import { designed, textFile, textOf } from './support.ts';

afterEach(() => vi.restoreAllMocks());

/** Exports through a writer that scales the first number after `pattern` in one of its files. */
function withFault(id: string, pattern: RegExp, factor: number, options = {}) {
  const format = formatById(id);
  const { write } = format;
  vi.spyOn(format, 'write').mockImplementation((...given) => {
    const { files, ...rest } = write(...given);
    const spoil = (text: string) => text.replace(pattern, (_, before, number) => before + factor * number);
    const spoilt = files.map((file) => (pattern.test(textOf(file)) ? textFile(file.name, spoil(textOf(file))) : file));
    return { ...rest, files: spoilt };
  });
  return exportPulse(designed({ offsetHz: 6000 }), id, options);
}

const after = (key: string) => new RegExp(`(${key}[:=]?\\s+)(\\S+)`);
const labelled = (label: string) => new RegExp(`()(\\S+)(?=\\s+#${label}\\n)`);

it.each([
  ['ge', labelled('max_b1')],
  ['ge', labelled('a_gzs')],
  ['ge', labelled('isodelay')],
  ['siemens', after('AMPINT')],
  ['siemens', after('REFGRAD')],
  ['bruker', after('INTEGFAC')],
  ['bruker', after('BWFAC')],
  ['bruker', after('REPHFAC')],
  ['varian', after('INTEGRAL')],
  ['varian', after('EXCITEWIDTH')],
  ['varian', after('RF_FRACTION')],
  ['pulseq', /(\[RF\]\n(?:#.*\n)*1 +)(\S+)/],
  ['pulseq', /(\[TRAP\]\n(?:#.*\n)*1 +)(\S+)/],
  ['pulseq', /(\[TRAP\]\n(?:#.*\n)*1 .*\n2 +)(\S+)/],
])('notices an error of 8 %% in %s at %s', (id, pattern) => {
  expect(withFault(id, pattern, 1).figures.limitsMet).toBe(true);
  vi.restoreAllMocks();
  const { figures, warnings } = withFault(id, pattern, 0.92);
  expect(figures.limitsMet).toBe(false);
  expect(warnings[0]).toMatch(/misses limits that it met before/);
});

it('offers no file whose amplitude is far out', () => {
  expect(() => withFault('ge', labelled('max_b1'), 4)).toThrow(/does not read back/);
});

it("plays a file on GE's RF raster too fast, as Siemens' reader would", () => {
  const format = formatById('pulseq');
  const { write } = format;
  vi.spyOn(format, 'write').mockImplementation((pulse, options) => write(pulse, { ...options, rfRasterUs: 2 }));
  const { figures } = exportPulse(designed(), 'pulseq', { pulseqVersion: '1.4' });
  expect(figures).toMatchObject({ limitsMet: false, durationMs: 1 });
  expect(figures.centreFlipDeg).toBeLessThan(46);
});
