import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parsePulse } from '../../../src/formats/index.ts';
import { applyChanges, design } from '../../../src/solver/index.ts';

const stored = (name: string) =>
  JSON.parse(readFileSync(new URL(`../../fixtures/version-1/corrected/${name}.json`, import.meta.url), 'utf8'));

it.each(['thin', 'verse', 'fat'])('opens release 1’s %s pulse with its samples, request and id', (name) => {
  const old = stored(name);
  const { isodelayMs, ...samples } = old.waveform;
  const pulse = parsePulse(stored(name));
  expect(pulse).toMatchObject({
    id: old.id,
    asked: old.asked,
    request: old.request,
    hardPulses: old.hardPulses,
    waveform: samples,
  });
  expect(pulse.report.status).toBe(old.report.status);
  expect(parsePulse(JSON.parse(JSON.stringify(pulse)))).toEqual(pulse);
});

it('says that a slice was thinner than stored, and redesigns it in one step', () => {
  const { report, asked } = parsePulse(stored('thin'));
  expect(report.thicknessMm).toBeCloseTo(2.08, 1);
  expect(report.corrections).toEqual([expect.stringMatching(/2\.\d+ mm thick, not the 5 mm/)]);
  const again = design(applyChanges(asked!, report.fix!.changes));
  expect(again.report.limitsMet).toBe(true);
  expect(again.report.thicknessMm! / 5).toBeCloseTo(1, 1);
});

it('turns a VERSE pulse’s stored isodelay into a time, and keeps its rephasing area', () => {
  const old = stored('verse').report;
  const { report, waveform } = parsePulse(stored('verse'));
  expect(old.isodelayMs).toBeGreaterThan(old.durationMs);
  expect(report.isodelayMs / report.durationMs).toBeCloseTo(0.53, 1);
  expect(waveform!.isodelayMs).toBe(report.isodelayMs);
  expect(report.rephasingAreaMtMsPerM).toBeCloseTo(old.rephasingAreaMtMsPerM, 9);
  expect(report.notes.join()).toMatch(/Corrected: The isodelay is/);
});

it('takes the gradient from a pulse that was placed in ppm', () => {
  expect(parsePulse(stored('fat')).report).toMatchObject({ gradientMtPerM: 0, thicknessMm: null });
});
