import { describe, expect, it } from 'vitest';
import { applyChanges, design, planSearch, runSearchTask } from '../../../src/solver/index.ts';
import {
  amplitudeOf,
  crushedEcho,
  frequenciesIn,
  judge,
  playerOf,
  rephasedMxy,
  scatterOf,
} from '../../support/judge.ts';

describe('a peak limit', () => {
  const INVERSION = { type: 'inversion', timeBandwidth: 8 };

  it('is met at a cost in energy that grows as it falls', () => {
    const energies = [60, 37, 35].map((peakLimitUt) => {
      const pulse = design({ ...INVERSION, peakLimitUt });
      expect(judge(pulse).met).toBe(true);
      expect(amplitudeOf(pulse).peakUt).toBeLessThanOrEqual(peakLimitUt);
      return pulse.report.hardEnergy;
    });
    expect(energies).toEqual(energies.toSorted());
    expect(energies[2]).toBeLessThan(1.05 * energies[0]);
  });

  it('that is out of reach gives the lowest peak found and a duration that fits', () => {
    const asked = { type: 'refocusing', timeBandwidth: 8, peakLimitUt: 20 };
    const pulse = design(asked);
    expect(pulse.report.status).toBe('missed');
    expect(Number(/peak B1 is ([\d.]+)/.exec(pulse.report.notes.join())[1])).toBeCloseTo(amplitudeOf(pulse).peakUt, 1);
    const longer = design(applyChanges(asked, pulse.report.fix.changes));
    expect(judge(longer).met).toBe(true);
    expect(amplitudeOf(longer).peakUt).toBeLessThanOrEqual(20);
  });
});

describe('free phase', () => {
  it.each([
    ['refocusing', 14.5],
    ['inversion', 18],
    ['saturation', 6.4],
  ])('brings the peak of a %s under %s', (type, peak) => {
    const pulse = design({ type, timeBandwidth: 8, phase: 'free' });
    expect(judge(pulse).met).toBe(true);
    expect(amplitudeOf(pulse).peak).toBeLessThan(peak);
  });

  it('spends less energy when a limit leaves room', () => {
    const request = { type: 'refocusing', timeBandwidth: 6, phase: 'free' };
    const lowest = amplitudeOf(design(request));
    const limited = amplitudeOf(design({ ...request, peakLimitUt: 1.25 * lowest.peakUt }));
    expect(limited.peakUt).toBeLessThanOrEqual(1.25 * lowest.peakUt);
    expect(limited.energy).toBeLessThan(lowest.energy);
  });

  it('gives the same pulse however its search is shared out', () => {
    const request = { type: 'inversion', timeBandwidth: 4, phase: 'free', bands: { count: 2, separationMm: 15 } };
    const searchResults = planSearch(request)
      .toReversed()
      .map((task) => runSearchTask(task))
      .toReversed();
    expect(searchResults.length).toBeGreaterThan(1);
    expect(design(request, { searchResults }).id).toBe(design(request).id);
  });

  it('has a matching excitation, with which the echo is flat', () => {
    const refocusedBy = { type: 'refocusing', phase: 'free', timeBandwidth: 6 };
    const pulse = design({ type: 'excitation', timeBandwidth: 12, durationMs: 8, refocusedBy });
    expect(pulse.report.limitsMet).toBe(true);
    expect(pulse.partner.id).toBe(design(refocusedBy).id);
    // Both pulses have 1.5 kHz across the slice, so a position is the same frequency in each.
    const edgeHz = 750 * (1 - Math.max(pulse.request.transitionFraction, pulse.partner.request.transitionFraction));
    const echoOf = (excitation) =>
      frequenciesIn(-edgeHz, edgeHz, 8).map((hz) => {
        const [[x, y], [re, im]] = [rephasedMxy(excitation, hz), crushedEcho(pulse.partner, hz)];
        return [re * x + im * y, im * x - re * y];
      });
    expect(scatterOf(echoOf(pulse), 1)).toBeLessThan(0.021);
    expect(scatterOf(echoOf(design({ type: 'excitation', timeBandwidth: 12, durationMs: 8 })), 1)).toBeGreaterThan(1);
  });
});

it.each([
  ['saturation', 24],
  ['inversion', 14],
])('quadratic phase halves the peak of a %s of TBW %s, by sweeping the frequency', (type, timeBandwidth) => {
  const [pulse, plain] = [design({ type, timeBandwidth, phase: 'quadratic' }), design({ type, timeBandwidth })];
  expect(judge(pulse).met).toBe(true);
  expect(amplitudeOf(pulse).peak).toBeLessThan(0.5 * amplitudeOf(plain).peak);
  // A sweep has tipped one side of the band, and not the other, by the middle of the pulse.
  const { reHz, imHz } = pulse.waveform;
  const firstHalf = playerOf({
    ...pulse,
    waveform: { ...pulse.waveform, reHz: reHz.slice(0, 500), imHz: imHz.slice(0, 500) },
  });
  expect(Math.abs(firstHalf(-80 * timeBandwidth)[2] - firstHalf(80 * timeBandwidth)[2])).toBeGreaterThan(0.7);
});
