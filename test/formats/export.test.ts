import { describe, expect, it } from 'vitest';
import { exportPulse, importPulse } from '../../src/formats/index.ts';
import { parseModule } from '../../src/formats/toppe/module.ts';
import { design } from '../../src/solver/index.ts';
import { flipDegOf, playWaveform } from '../support/bloch.ts';
import { designed, flipAt, textFile, textOf } from './support.ts';

const header = (text: string, key: string) => Number(new RegExp(`${key}[:=]?\\s+(\\S+)`).exec(text)![1]);

describe('the area in a header', () => {
  const pulses = {
    'large-tip': () => designed({ type: 'inversion' }),
    multiband: () => designed({ durationMs: 4, flipDeg: 30, bands: { count: 2, separationMm: 15 } }),
  };
  it.each(Object.keys(pulses))("makes the vendor's formula give the designed peak of a %s pulse", (kind) => {
    const pulse = pulses[kind]();
    const { peakHz, durationMs } = pulse.report;
    const turns = pulse.request.flipDeg / 360;
    const [pta, shape, rf] = ['siemens', 'bruker', 'varian'].map((id) => textOf(exportPulse(pulse, id).files[0]));
    expect(turns / (header(pta, 'AMPINT') * 4e-6) / peakHz).toBeCloseTo(1, 6);
    expect(turns / (header(shape, 'INTEGFAC') * 1e-3 * durationMs) / peakHz).toBeCloseTo(1, 5);
    expect(turns / (header(rf, 'INTEGRAL') * 1e-3 * durationMs) / peakHz).toBeCloseTo(1, 6);
    expect(exportPulse(pulse, 'siemens').warnings.join()).toMatch(/recalculate AMPINT/);
  });
});

it('gives the bandwidth and the isodelay in each header as its vendor defines them', () => {
  const pulse = designed({ phase: 'minimum' });
  const [pta, shape, rf] = ['siemens', 'bruker', 'varian'].map((id) => textOf(exportPulse(pulse, id).files[0]));
  expect(header(pta, 'REFGRAD')).toBeCloseTo(4 / 2.17994, 4);
  for (const width of [header(shape, 'BWFAC'), header(rf, 'EXCITEWIDTH')]) {
    const heightAt = (share) => Math.hypot(...playWaveform(pulse.waveform!, (share * width) / 2e-3 / 2).slice(0, 2));
    expect([heightAt(0.989) > 0.5, heightAt(1.011) < 0.5]).toEqual([true, true]);
  }
  expect(header(shape, 'REPHFAC')).toBeCloseTo((100 * pulse.report.isodelayMs) / 2, 4);
  expect(header(rf, 'RF_FRACTION')).toBeLessThan(0.35);
});

describe("a format's limits", () => {
  it('refit 20 ms to a dwell that Siemens can hold, and check it again', () => {
    const pulse = designed({ durationMs: 20 });
    const { files, refitted, figures, waveform } = exportPulse(pulse, 'siemens');
    expect(refitted).toMatchObject({ dwellUs: 5, points: 4000, reason: expect.stringMatching(/at most 4096/) });
    expect(textOf(files[0]).match(/; \(\d+\)/g)).toHaveLength(4000);
    expect(figures).toMatchObject({ limitsMet: true, durationMs: 20 });
    expect(flipAt(waveform, 0)).toBeCloseTo(flipAt(pulse.waveform!, 0), 0);
  });

  it.each([
    ['ge', 4],
    ['toppe', 4],
    ['pulseq', 2],
  ])('move a 5 µs pulse onto the raster of %s', (format, dwellUs) => {
    const { refitted, figures } = exportPulse(designed({ rasterUs: 5 }), format);
    expect(refitted?.dwellUs).toBe(dwellUs);
    expect(figures.limitsMet).toBe(true);
  });

  it("keep an imported pulse's steps where the raster divides them", () => {
    const pulse = importPulse([textFile('a.txt', '1\n2\n3\n4\n'.repeat(8))], { durationMs: 3.2, flipDeg: 30 });
    const { waveform } = exportPulse(pulse, 'toppe');
    expect(new Set(waveform.reHz.slice(0, 25)).size).toBe(1);
    expect(waveform.reHz).toHaveLength(800);
  });

  it('refuse what cannot fit, with a value that works', () => {
    const strong = designed({ type: 'refocusing' });
    let message = '';
    try {
      exportPulse(strong, 'toppe');
    } catch (error) {
      message = String(error);
    }
    const b1MaxGauss = Number(/set b1max to ([\d.]+) G/.exec(message)![1]);
    expect(exportPulse(strong, 'toppe', { b1MaxGauss }).figures.limitsMet).toBe(true);
    expect(() => exportPulse(designed(), 'ge', { dwellUs: 5 })).toThrow(/multiple of 2 µs.*Use 4 µs/);
    expect(() => exportPulse(designed({ durationMs: 140, rasterUs: 100 }), 'toppe')).toThrow(/at most 131 ms/);
  });
});

it('carries rounding errors forward when plain rounding would break the limits', () => {
  const pulse = designed({ flipDeg: 5 });
  const { waveform, figures } = exportPulse(pulse, 'toppe', { b1MaxGauss: 0.5 });
  const stepHz = (0.5 * 4257.6) / 16383;
  const errors = waveform.reHz.map((hz, j) => Math.abs(hz - pulse.waveform!.reHz[j]) / stepHz);
  expect(Math.max(...errors)).toBeGreaterThan(0.6);
  expect(Math.max(...errors)).toBeLessThan(1.01);
  expect(figures.limitsMet).toBe(true);
});

it('writes a TOPPE module that starts and ends at zero, keeps its slew rate and rephases the slice', () => {
  const { files } = exportPulse(designed(), 'toppe', { conjugate: false });
  const { pulses, gradientMaxGaussPerCm, b1MaxGauss, floats } = parseModule(files[0]);
  const [rho, theta, gz] = [pulses[0].rho[0], pulses[0].theta[0], pulses[0].gradients[2]].map((v) => Array.from(v));
  expect([rho[0], gz[0], rho.at(-1), gz.at(-1), rho.length % 4]).toEqual([0, 0, 0, 0, 0]);
  expect([...rho, ...theta, ...gz].some((value) => value % 2)).toBe(false);
  expect(floats[0]).toBe(rho.length / 250);

  const mtPerM = gz.map((value) => (10 * gradientMaxGaussPerCm * value) / 32766);
  expect(Math.max(...mtPerM.slice(1).map((value, j) => Math.abs(value - mtPerM[j]) / 4e-3))).toBeLessThan(100.5);
  const part = (turn) =>
    rho.map((value, j) => ((4257.6 * b1MaxGauss * value) / 32766) * turn((Math.PI * theta[j]) / 32766));
  const played = { dwellUs: 4, reHz: part(Math.cos), imHz: part(Math.sin) };
  for (const mm of [-1, 0.5, 1.2]) {
    const m = playWaveform(played, (j) => 42.576 * mm * mtPerM[j]);
    expect(flipDegOf(m)).toBeGreaterThan(80);
    expect(Math.abs(m[0])).toBeLessThan(0.011);
  }
});

it('says so when the pulse misses its limits', () => {
  const tooStrong = designed({ method: 'slr', peakLimitUt: 6 });
  expect(exportPulse(tooStrong, 'csv').warnings[0]).toMatch(/the limit is 6 µT/);
  expect(exportPulse(designed({ method: 'slr' }), 'csv').warnings[0]).toMatch(/misses its limits, as it did before/);
});

it.each([
  ['philips', {}, /not public/],
  ['ge', { container: 'zip' }, /one of ipg0, raw, extended/],
  ['csv', { container: 'raw' }, /no option "container"/],
  ['siemens', { maxPoints: 2 }, /from 64 to 32768/],
])('refuses %s with %o', (format, options, message) => {
  expect(() => exportPulse(designed(), format, options)).toThrow(message);
});

it('refuses a preview', () => {
  expect(() => exportPulse(design({ type: 'excitation', timeBandwidth: 4 }, { preview: true }), 'ge')).toThrow(
    /preview/,
  );
});
