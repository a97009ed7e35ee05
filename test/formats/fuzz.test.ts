import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  exportPulse,
  FORMATS,
  importPulse,
  inspectFiles,
  readPulseFile,
  writePulseFile,
} from '../../src/formats/index.ts';
import { InputError } from '../../src/solver/model/errors.ts';
import { FOREIGN } from './import-fixtures.ts';
import { mutations, RUNS } from './mutations.ts';
import { designed, textOf } from './support.ts';

const pulse = () => designed({ offsetHz: 500, durationMs: 4, rasterUs: 40 });
const originals = {
  ...Object.fromEntries(FORMATS.map(({ id }) => [id, () => exportPulse(pulse(), id).files])),
  ...FOREIGN,
  'pulse file': () => [{ name: 'p.json', bytes: writePulseFile(pulse()) }],
};

it.each(Object.keys(originals))('a damaged file (%s) is refused or read as finite numbers', (kind) => {
  const files = originals[kind]();
  const outcomes = { read: 0, refused: 0 };
  const property = fc.property(fc.nat(files.length - 1), mutations, (target, changes) => {
    const bytes = changes.reduce((current, change) => change(current), files[target].bytes);
    const damaged = files.with(target, { ...files[target], bytes });
    try {
      const [candidate] = inspectFiles(damaged).candidates;
      expect(candidate.preview.magnitude.every(Number.isFinite)).toBe(true);
      // Simulating every one would take too long.
      if (outcomes.read++ % 8 > 0) return;
      const answers = candidate.asks.length > 0 && { durationMs: 4, flipDeg: 90, channel: 1, gradientUnit: 'mt-per-m' };
      const imported = importPulse(damaged, { pulse: candidate.key, ...answers });
      const written = { name: 'p.json', bytes: writePulseFile(imported) };
      expect(() => readPulseFile(written)).not.toThrow();
      expect(textOf(written)).not.toMatch(/(Hz|Ut|Ms|Ripple|FlipDeg)": null/);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcomes.refused++;
    }
  });
  fc.assert(property, { seed: 4, numRuns: kind in FOREIGN ? Math.ceil(RUNS / 3) : RUNS, endOnFailure: true });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(0);
});
