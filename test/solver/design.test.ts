import { describe, expect, it } from 'vitest';
import { applyChanges, design, refitWaveform } from '../../src/solver/index.ts';
import { flipDegOf, playWaveform } from '../support/bloch.ts';
import { amplitudeOf, crushedEcho, frequenciesIn, judge, rephasedMxy } from '../support/judge.ts';

const EXCITATION = { type: 'excitation', timeBandwidth: 4 };

describe('the flip', () => {
  it('is designed at its own angle', () => {
    const [excitation, refocusing] = [
      design({ ...EXCITATION, flipDeg: 80 }),
      design({ type: 'refocusing', timeBandwidth: 4, flipDeg: 150 }),
    ];
    expect(Math.abs(Math.hypot(...rephasedMxy(excitation, 0)) - 0.985)).toBeLessThan(0.0101);
    expect(Math.abs(Math.hypot(...crushedEcho(refocusing, 0)) - 0.933)).toBeLessThan(0.0101);
    expect([judge(excitation).met, judge(refocusing).met]).toEqual([true, true]);
  });

  it('is the least that the ripple allows, unless a tolerance holds it', () => {
    expect(judge(design(EXCITATION)).flipsDeg[0]).toBeLessThan(87);
    const { waveform, request } = design({ ...EXCITATION, flipToleranceDeg: 1 });
    const edgeHz = 500 * (1 - request.transitionFraction);
    for (const hz of frequenciesIn(-edgeHz, edgeHz, 4))
      expect(Math.abs(flipDegOf(playWaveform(waveform, hz)) - 90)).toBeLessThan(1.002);
  });

  it('is held near 180° without whole extra turns', () => {
    const [free, held] = [undefined, 1].map((flipToleranceDeg) =>
      design({ type: 'refocusing', timeBandwidth: 6, flipToleranceDeg }),
    );
    expect([held.report.status, judge(held).met]).toEqual(['optimal', true]);
    expect(judge(held).flipsDeg[0]).toBeGreaterThan(178.99);
    expect(amplitudeOf(held).energy).toBeLessThan(2.2 * amplitudeOf(free).energy);
  });

  it.each([1, 120])('of %s° stays on its side of the equator', (flipDeg) => {
    const { met, flipsDeg } = judge(design({ ...EXCITATION, timeBandwidth: 6, flipDeg }));
    expect(met).toBe(true);
    expect(flipsDeg[0] / flipDeg).toBeCloseTo(1, 1);
  });
});

describe('the raster', () => {
  it('does not change the peak, which lies in the main lobe', () => {
    const peaks = [1, 2, 4].map((rasterUs) => {
      const pulse = design({ ...EXCITATION, durationMs: 2, rasterUs });
      const { reHz } = pulse.waveform;
      expect(reHz.indexOf(Math.max(...reHz)) / reHz.length).toBeCloseTo(0.5, 0.8);
      return amplitudeOf(pulse).peakUt;
    });
    expect(Math.max(...peaks) / Math.min(...peaks)).toBeLessThan(1.002);
  });

  it('moves a duration that is not on it, says so, and keeps the flip', () => {
    const moved = design({ ...EXCITATION, durationMs: 1.001 });
    expect(moved.report.notes.join()).toMatch(/from 1.001 ms to 1 ms/);
    expect(moved.waveform).toEqual(design({ ...EXCITATION, durationMs: 1 }).waveform);
  });

  it('can be changed afterwards, and the limits still hold', () => {
    const refitted = refitWaveform(design({ type: 'refocusing', timeBandwidth: 8 }), { dwellUs: 25 });
    expect(refitted.waveform.reHz).toHaveLength(160);
    expect(judge(refitted).met).toBe(true);
  });
});

describe('the transition', () => {
  const small = { type: 'excitation', timeBandwidth: 8, flipDeg: 30 };

  it('widens to within 2 % of the narrowest that works, and says so', () => {
    const { request, report } = design(small, { preview: true });
    expect(report.notes.join()).toMatch(/widened/);
    const narrower = design({ ...small, transitionFraction: request.transitionFraction / 1.021 }, { preview: true });
    expect([report.limitsMet, narrower.report.limitsMet]).toEqual([true, false]);
  });

  it('may be far wider than the ripples need, at a large flip', () => {
    const wide = { type: 'excitation', timeBandwidth: 15, flipDeg: 157, passRipple: 0.002, transitionFraction: 0.3 };
    const { met, flipsDeg } = judge(design(wide, { preview: true }), { hard: true });
    expect([met, Math.round(flipsDeg[0])]).toEqual([true, 157]);
  });

  it('is not widened once fixed: the design is proven infeasible, and names a value that works', () => {
    const fixed = { ...small, transitionFraction: 0.15 };
    const { request, report } = design(fixed);
    expect([request.transitionFraction, report.status]).toEqual([0.15, 'infeasible']);
    expect(Object.keys(report.fix.changes)).toEqual(['transitionFraction']);
    expect(judge(design(applyChanges(fixed, report.fix.changes))).met).toBe(true);
  });
});

it('gives 13C the same hertz at 3.976 times the field, and checks the peak limit on that', () => {
  const [proton, carbon] = ['1H', '13C'].map((nucleus) => design({ ...EXCITATION, nucleus }));
  expect(carbon.waveform.reHz).toEqual(proton.waveform.reHz);
  expect(carbon.report.peakUt / proton.report.peakUt).toBeCloseTo(3.976, 3);
  const statuses = ['1H', '13C'].map((nucleus) => design({ ...EXCITATION, nucleus, peakLimitUt: 10 }).report.status);
  expect(statuses).toEqual(['optimal', 'missed']);
});

it('gives an off-centre slice the phase of the centred one', () => {
  const [centred, shifted] = [0, 2330].map((offsetHz) => design({ ...EXCITATION, offsetHz }));
  const [[x, y], [shiftedX, shiftedY]] = [rephasedMxy(centred, 0), rephasedMxy(shifted, 2330)];
  expect(Math.hypot(x - shiftedX, y - shiftedY)).toBeLessThan(0.005);
  expect(judge(shifted).met).toBe(true);
});

it('holds a flat phase at a chosen isodelay', () => {
  const pulse = design({ type: 'excitation', timeBandwidth: 8, isodelayFraction: 0.3, samples: 63 });
  expect(pulse.waveform.isodelayMs).toBeCloseTo(1.2, 9);
  expect(judge(pulse).met).toBe(true);
});

it('takes the isodelay of a minimum-phase pulse from its phase slope', () => {
  const pulse = design({ type: 'excitation', timeBandwidth: 8, phase: 'minimum', method: 'slr' });
  expect(Math.abs(pulse.report.isodelayMs - 0.63)).toBeLessThan(0.04);
  const [low, high] = [-400, 400].map((hz) => Math.atan2(...rephasedMxy(pulse, hz)));
  expect(Math.abs(high - low)).toBeLessThan(0.15);
});

it('makes maximum phase by reversing minimum phase', () => {
  const [minimum, maximum] = ['minimum', 'maximum'].map(
    (phase) => design({ ...EXCITATION, phase }, { preview: true }).hardPulses.re,
  );
  expect(minimum.indexOf(Math.max(...minimum))).toBeGreaterThan(36);
  minimum.toReversed().forEach((value, j) => expect(maximum[j]).toBeCloseTo(value, 4));
});

it('shows the hard pulses first, reports progress, and stops when the listener throws', () => {
  const seen = [];
  const { hardPulses } = design(EXCITATION, { onPreview: (pulse) => seen.push(pulse) });
  expect(seen).toMatchObject([{ hardPulses }]);
  const onProgress = () => {
    throw new Error('cancelled');
  };
  expect(() => design(EXCITATION, { onProgress })).toThrow('cancelled');
  expect(design(EXCITATION).hardPulses).toEqual(hardPulses);
});

it('says so when a loose ripple lets the flip fall far short', () => {
  const notesOf = (passRipple) =>
    design({ type: 'saturation', timeBandwidth: 6, flipDeg: 30, passRipple }, { preview: true }).report.notes.join();
  expect(notesOf(0.05)).toMatch(/flip of 23.\d° where 30° was asked/);
  expect(notesOf(0.005)).not.toMatch(/flip/);
});

it('previews the same optimum in fewer steps from a warm start, and is not misled by a poor one', () => {
  const request = { type: 'excitation', timeBandwidth: 8 };
  const previewOf = (changes, warmStart) => design({ ...request, ...changes }, { preview: true, warmStart });
  const cold = previewOf().report;
  const nearby = previewOf({ timeBandwidth: 8.1 }).hardPulses;
  const flat = (value) => ({ re: Array(64).fill(value), im: Array(64).fill(0) });
  for (const start of [nearby, flat(0.3), flat(0), flat(9), { re: [1], im: [] }])
    expect(previewOf({}, start).report.hardEnergy / cold.hardEnergy).toBeCloseTo(1, 3);
  expect(previewOf({}, nearby).report.convergence.length).toBeLessThan(cold.convergence.length);
  expect(design(request, { warmStart: nearby }).id).toBe(design(request).id);
});
