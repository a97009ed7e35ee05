import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exportPulse, FORMATS, importPulse, inspectFiles, writePulseFile } from '../../src/formats/index.ts';
import { InputError } from '../../src/solver/errors.ts';
import { designed, textOf } from './support.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 150);
const NUMBERS = ['0', '-1', '0.5', '1e-300', '1e308', '4294967295', '999999', 'NaN', '', '-1e9'];

const place = fc.oneof(fc.nat(200), fc.nat(1500), fc.nat(1e5));
const bytesOf = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));

const mutation = fc.oneof(
  fc.tuple(place, fc.nat(255)).map(
    ([at, byte]) =>
      (bytes) =>
        bytes.map((old, j) => (j === at % bytes.length ? byte : old)),
  ),
  place.map((at) => (bytes) => bytes.slice(0, at % bytes.length)),
  fc.tuple(place, fc.constantFrom(0, 0x7f, 0xff)).map(
    ([at, byte]) =>
      (bytes) =>
        bytes.slice().fill(byte, at, at + 4),
  ),
  fc.tuple(place, place).map(
    ([from, to]) =>
      (bytes) =>
        Uint8Array.of(...bytes.subarray(0, from), ...bytes.subarray(to)),
  ),
  fc.tuple(fc.nat(150), fc.constantFrom(...NUMBERS)).map(([index, number]) => (bytes) => {
    let seen = 0;
    const text = Buffer.from(bytes).toString('latin1');
    return bytesOf(text.replace(/-?\d[\d.]*(e[-+]\d+)?/g, (old) => (seen++ === index ? number : old)));
  }),
);

const pulse = () => designed({ offsetHz: 500, durationMs: 4, rasterUs: 40 });
const originals = {
  ...Object.fromEntries(FORMATS.map(({ id }) => [id, () => exportPulse(pulse(), id).files])),
  'pulse file': () => [{ name: 'p.json', bytes: writePulseFile(pulse()) }],
};

it.each(Object.keys(originals))('a damaged %s export is refused or read as finite numbers', (kind) => {
  const files = originals[kind]();
  const outcomes = { read: 0, refused: 0 };
  const property = fc.property(
    fc.nat(files.length - 1),
    fc.array(mutation, { minLength: 1, maxLength: 3 }),
    (target, changes) => {
      const bytes = changes.reduce((current, change) => change(current), files[target].bytes);
      const damaged = files.with(target, { ...files[target], bytes });
      try {
        const [candidate] = inspectFiles(damaged).candidates;
        expect(candidate.preview.magnitude.every(Number.isFinite)).toBe(true);
        // Simulating every one would take too long.
        if (outcomes.read++ % 8 > 0) return;
        const imported = importPulse(damaged, candidate.asks.length > 0 ? { durationMs: 4, flipDeg: 90 } : {});
        expect(textOf({ name: '', bytes: writePulseFile(imported) })).not.toMatch(/(Hz|Ut|Ms|Ripple|FlipDeg)": null/);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        outcomes.refused++;
      }
    },
  );
  fc.assert(property, { seed: 4, numRuns: RUNS, endOnFailure: true });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(0);
});
