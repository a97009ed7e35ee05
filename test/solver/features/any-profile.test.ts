import { expect, it } from 'vitest';
import presets from '../../../resources/presets.json';
import { applyChanges, design } from '../../../src/solver/index.ts';
import { flipDegOf } from '../../support/bloch.ts';
import { frequenciesIn, judge, playerOf, rephasedMxy } from '../../support/judge.ts';

const preset = (id) => design({ fieldT: 3, ...presets.find((each) => each.id === id).request });

it('excites water and spares fat', () => {
  const pulse = preset('water-excitation');
  expect(judge(pulse).met).toBe(true);
  expect(Math.abs(flipDegOf(playerOf(pulse)(0)) - 20)).toBeLessThan(0.7);
  expect(flipDegOf(playerOf(pulse)(-440.7))).toBeLessThan(0.2);
});

it('gives pyruvate and lactate their own flips', () => {
  const pulse = preset('pyruvate-lactate');
  expect(judge(pulse).met).toBe(true);
  expect(flipDegOf(playerOf(pulse)(0)) / 10).toBeCloseTo(1, 1);
  expect(flipDegOf(playerOf(pulse)(12.2 * 3 * 10.708)) / 40).toBeCloseTo(1, 1);
});

it.each([
  ['gslider', [-800, -400, 0, 400, 800], [1, -1, 1, 1, 1]],
  ['hadamard', [-750, -250, 250, 750], [1, -1, -1, 1]],
])('encodes a slab as %s', (id, centresHz, signs) => {
  const pulse = preset(id);
  expect(judge(pulse).met).toBe(true);
  centresHz.forEach((hz, k) => expect(rephasedMxy(pulse, hz)[1]).toBeCloseTo(signs[k], 1));
});

it('flips a slice back to +z, and leaves the rest there', () => {
  const pulse = preset('flip-back');
  const { transitionFraction, durationMs, timeBandwidth } = pulse.request;
  const halfHz = (500 * timeBandwidth) / durationMs;
  const play = playerOf(pulse);
  const passHz = halfHz * (1 - transitionFraction);
  for (const hz of frequenciesIn(-passHz, passHz, durationMs)) {
    // The slice is in phase, along −y, at the effective centre: the start is wound back from there.
    const angle = 2e-3 * Math.PI * hz * (durationMs - pulse.waveform.isodelayMs);
    const [x, y, z] = play(hz, [Math.sin(angle), -Math.cos(angle), 0]);
    expect(Math.hypot(x, y, z - 1)).toBeLessThan(0.01002);
  }
  for (const hz of frequenciesIn(halfHz * (1 + transitionFraction), 8 * halfHz, durationMs))
    expect(Math.hypot(...play(hz).slice(0, 2))).toBeLessThan(0.01002);
});

it('ends a table that cannot be met with its closest pulse, and a duration that works', () => {
  const profile = [
    { fromHz: -400, toHz: -100, flipDeg: 0 },
    { fromHz: 100, toHz: 400, flipDeg: 60 },
  ];
  const asked = { type: 'excitation', profile, durationMs: 3 };
  const closest = design(asked);
  expect([closest.report.limitsMet, judge(closest).met]).toEqual([false, false]);
  expect(judge(design(applyChanges(asked, closest.report.fix.changes))).met).toBe(true);
});
