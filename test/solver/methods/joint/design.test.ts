import { expect, test } from 'vitest';
import {
  applyChanges,
  design,
  optimisedRequestFor,
  type Pulse,
  type RequestInput,
} from '../../../../src/solver/index.ts';
import { brokenLimits } from '../../../support/spin-judge.ts';
import { ROBUST, TWO_BANDS, WATER } from './requests.ts';

function valid(request: RequestInput): Pulse {
  const pulse = design(request);
  expect([pulse.report.status, brokenLimits(pulse)]).toEqual(['met', []]);
  return pulse;
}

/** The runs of samples that have one sign of gradient. */
function lobesOf({ waveform }: Pulse): number[][] {
  const lobes: number[][] = [];
  for (const value of waveform!.gradientMtPerM!.filter(Boolean))
    if (value * (lobes.at(-1)?.[0] ?? 0) > 0) lobes.at(-1)!.push(value);
    else lobes.push([value]);
  return lobes;
}

test('two bands are refocused sooner than under a constant gradient, and each better pulse on the way is valid', () => {
  const previews: Pulse[] = [];
  const fractions: number[] = [];
  const pulse = design(TWO_BANDS, {
    onPreview: (preview) => previews.push(preview),
    onProgress: ({ fraction }) => fractions.push(fraction!),
  });
  const durations = previews.map(({ report }) => report.durationMs);
  expect(previews.flatMap(brokenLimits)).toEqual([]);
  expect(durations.length).toBeGreaterThan(1);
  expect(durations).toEqual(durations.toSorted((a, b) => b - a));
  expect(previews.at(-1)).toBe(pulse);
  expect(fractions.every((fraction, k) => fraction >= (fractions[k - 1] ?? 0) - 1e-9 && fraction <= 1)).toBe(true);
  expect(Math.abs(pulse.report.thicknessMm! / 10 - 1)).toBeLessThan(0.051);
  const constant = design({
    ...TWO_BANDS,
    gradientShape: 'constant',
    timeBandwidth: 2.5,
    effort: undefined,
    phase: 'minimum',
  });
  expect(pulse.report.durationMs).toBeLessThan(0.8 * constant.report.durationMs);
});

test('an echo train has a flat phase, within its energy', () => {
  const { report } = valid({ ...TWO_BANDS, phase: 'linear', phaseToleranceDeg: 1, energyLimitUt2Ms: 150 });
  expect(report.energyUt2Ms).toBeGreaterThan(148);
});

test('a free gradient excites water and leaves fat, within a limit on stimulation', () => {
  const { report } = valid({ ...WATER, stimulationLimit: 0.25 });
  expect(report.durationMs).toBe(4);
  expect(report.stimulation).toBeGreaterThan(0.23);
  expect(report.stimulation).toBeLessThanOrEqual(0.25);
});

test('flyback has no RF while its gradient is negative', () => {
  const pulse = valid({ ...WATER, gradientShape: 'flyback' });
  const { reHz, imHz, gradientMtPerM } = pulse.waveform!;
  expect(lobesOf(pulse).length).toBeGreaterThan(3);
  expect(gradientMtPerM!.filter((value, j) => value < 0 && (reHz[j] || imHz[j]))).toEqual([]);
});

test('bipolar lobes are equal and alternate, up to the rephaser', () => {
  const lobes = lobesOf(valid({ ...WATER, gradientShape: 'bipolar' })).slice(0, -1);
  expect(lobes.length).toBeGreaterThan(2);
  lobes.forEach((lobe, k) => expect(lobe).toEqual(lobes[0].map((value) => (k % 2 ? -value : value))));
});

test('the optimiser inverts over a wide range of B1 with less energy than an adiabatic pulse', () => {
  const rival = design({ ...ROBUST, method: 'hsn', phase: undefined, effort: undefined, durationMs: 10 });
  const { report } = valid({ ...optimisedRequestFor(rival), effort: 'quick' });
  expect(rival.report.status).toBe('met');
  expect(report.energyUt2Ms).toBeLessThan(0.8 * rival.report.energyUt2Ms);
});

test('an impossible request gets a playable miss, and a change that works', () => {
  const request = { ...ROBUST, durationMs: 1 };
  const pulse = design(request);
  expect(pulse.report.status).toBe('missed');
  expect(brokenLimits(pulse)).toEqual([expect.stringMatching(/^pass/)]);
  valid(applyChanges(request, pulse.report.fix!.changes));
});
