import { describe, expect, it } from 'vitest';
import { exportPulse, FORMATS, importPulse, inspectFiles } from '../../src/formats/index.ts';
import type { Waveform } from '../../src/solver/model/pulse.ts';
import { flipDegOf, playWaveform } from '../support/bloch.ts';
import { decoded, designed, flipAt, roomFor, textOf } from './support.ts';

// 2000 Hz across 9.395 mm is 5 mT/m.
const offCentre = () => designed({ offsetHz: 10_000, sliceMm: 2000 / (42.576 * 5) });

describe.each(FORMATS)('$id', ({ id, forScanner, holdsGradient }) => {
  it('keeps a band at +10 kHz under 5 mT/m at +46.97 mm, with its flip and its id', () => {
    const pulse = offCentre();
    const { files, figures } = exportPulse(pulse, id, roomFor(pulse, id));
    expect(figures.limitsMet).toBe(true);
    expect(files.map(textOf).join()).toContain(`id=${pulse.id}`);
    expect(inspectFiles(files.toReversed())).toMatchObject({ format: id, candidates: [{ asks: [] }] });

    const { waveform, report, source } = importPulse(files);
    expect(source!.conjugated).toBe(forScanner);
    expect(flipAt(waveform!, 10_000)).toBeCloseTo(flipAt(pulse.waveform!, 10_000), 1);
    expect(flipAt(waveform!, -10_000)).toBeLessThan(1);
    expect(report.bands[0].centreHz / (42.576 * report.gradientMtPerM)).toBeCloseTo(46.97, 1);
    expect(report.isodelayMs).toBeCloseTo(pulse.waveform!.isodelayMs, 6);
  });

  it('stores the opposite phase when the switch is turned, and an import follows the record', () => {
    const [usual, turned] = [forScanner, !forScanner].map(
      (conjugate) => exportPulse(offCentre(), id, { conjugate }).files,
    );
    const phaseStep = (files) => {
      const { re, im } = decoded(files).stored.rf;
      return Math.sign(re[250] * im[251] - im[250] * re[251]);
    };
    // Left-handed, a band at a positive frequency has a falling phase.
    expect([phaseStep(usual), phaseStep(turned)]).toEqual(forScanner ? [1, -1] : [-1, 1]);
    expect(importPulse(turned).request.offsetHz).toBeCloseTo(10_000, -1);
    expect(importPulse(turned, { conjugate: forScanner }).request.offsetHz).toBeCloseTo(-10_000, -1);
  });

  it.each([
    ['a refocusing pulse', { type: 'refocusing' }],
    ['a 5° pulse', { flipDeg: 5 }],
    ['a 13C pulse', { nucleus: '13C' }],
    ['an off-centre pulse for a negative γ', { nucleus: '129Xe', offsetHz: 3000 }],
  ] as const)('plays %s at the designed B1', (_, request) => {
    const pulse = designed(request);
    const { files, figures } = exportPulse(pulse, id, roomFor(pulse, id));
    const { offsetHz, nucleus } = pulse.request;
    expect(figures.limitsMet).toBe(true);
    const back = importPulse(files);
    expect(back.request.nucleus).toBe(nucleus);
    expect(back.report.peakUt / pulse.report.peakUt).toBeCloseTo(1, 1.5);
    expect(flipAt(back.waveform!, offsetHz)).toBeCloseTo(flipAt(pulse.waveform!, offsetHz), 1);
  });

  it.each([2, 4])('gives each of %i bands its flip', (count) => {
    const pulse = designed({ durationMs: 4, flipDeg: 30, bands: { count, separationMm: 15 } });
    const { files, figures } = exportPulse(pulse, id, roomFor(pulse, id));
    expect(figures.bands).toHaveLength(count);
    const { waveform } = importPulse(files);
    for (const { centreHz } of pulse.report.bands) expect(Math.abs(flipAt(waveform!, centreHz) - 30)).toBeLessThan(0.4);
  });

  it('carries a varying gradient, in the format or beside it', () => {
    const pulse = designed({ verse: true, peakLimitUt: 8, gradientLimitMtPerM: 30, slewLimitTPerMPerS: 150 });
    const { files, warnings, figures } = exportPulse(pulse, id, roomFor(pulse, id));
    expect(figures.limitsMet).toBe(true);
    expect(warnings.join().includes('cannot hold a varying gradient')).toBe(!holdsGradient);
    const flipAtMm = (waveform: Waveform, mm: number) =>
      flipDegOf(playWaveform(waveform, (j) => 42.576 * mm * waveform.gradientMtPerM![j]));
    const back = importPulse(files).waveform!;
    for (const mm of [0, 2.5, 6]) expect(flipAtMm(back, mm)).toBeCloseTo(flipAtMm(pulse.waveform!, mm), 1);
    const alone = files.filter(({ name }) => !name.endsWith('.gradient.csv'));
    if (!holdsGradient) expect(() => importPulse(alone)).toThrow(/varying gradient/);
  });

  it('keeps a hostile name out of file names and headers', () => {
    const { files } = exportPulse(designed(), id, {}, { name: '../=cmd|x\n##END= é' });
    for (const { name } of files) expect(name).toMatch(/^cmd_x_END_e\.[\w.]+$/);
    expect(importPulse(files).report.durationMs).toBe(2);
  });
});

it("stores the opposite phase for a negative γ in a scanner's format only", () => {
  const pulse = designed({ nucleus: '129Xe', offsetHz: 3000 });
  expect(exportPulse(pulse, 'ge').conjugated).toBe(false);
  expect(exportPulse(pulse, 'csv').conjugated).toBe(false);
  expect(exportPulse(pulse, 'ge', { conjugate: false }).conjugated).toBe(true);
});
