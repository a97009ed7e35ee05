import { describe, expect, it } from 'vitest';
import { likenessOf, widenedBy, widthRatio } from '../../../src/solver/analysis/likeness.ts';
import { design } from '../../../src/solver/design.ts';
import type { RequestInput } from '../../../src/solver/model/request/schema.ts';

const SLICE: RequestInput = { type: 'excitation', method: 'slr', timeBandwidth: 6, flipDeg: 30, sliceMm: 5 };
const reference = design(SLICE);
const against = (changes: Partial<RequestInput>) => likenessOf(design({ ...SLICE, ...changes }), reference);
const aspectsOf = (changes: Partial<RequestInput>) => against(changes).differences.map(({ aspect }) => aspect);

describe('the likeness of two pulses', () => {
  it('finds none between a pulse and itself on another raster', () => {
    expect(against({ rasterUs: 2 })).toEqual({ sameJob: true, goal: 'energy', likeForLike: true, differences: [] });
  });

  it.each([
    ['mean flip', { flipDeg: 27 }],
    ['thickness', widenedBy(SLICE, 0.9)],
    ['bandwidth', { timeBandwidth: 5.4 }],
    ['stop ripple', { stopRipple: 0.05 }],
    ['duration', { durationMs: 8 }],
  ])('does not call a saving fair that comes from the %s', (aspect, changes) => {
    const pulse = design({ ...SLICE, ...changes });
    const { likeForLike, differences } = likenessOf(pulse, reference);
    expect(differences).toContainEqual(expect.objectContaining({ aspect, favours: 'pulse' }));
    if (pulse.report.energyUt2Ms < reference.report.energyUt2Ms) expect(likeForLike).toBe(false);
    expect(likenessOf(reference, pulse).likeForLike).toBe(likeForLike);
  });

  it('names a difference that only handicaps the cheaper pulse, and lets its saving stand', () => {
    const report = { ...reference.report, energyUt2Ms: 1, stopRipple: reference.report.stopRipple / 2 };
    const { likeForLike, differences } = likenessOf({ ...reference, report }, reference);
    expect(differences.map(({ aspect }) => aspect)).toEqual(['stop ripple']);
    expect(likeForLike).toBe(true);
  });

  it('sets two shortest pulses against each other on duration, under the limits that they worked up to', () => {
    const [fast, slow] = [12, 6].map((peakLimitUt) =>
      design({ ...SLICE, timeBandwidth: 4, rasterUs: 10, shortest: true, peakLimitUt }),
    );
    const { goal, likeForLike, differences } = likenessOf(fast, slow);
    expect([goal, likeForLike]).toEqual(['duration', false]);
    expect(differences).toContainEqual(expect.objectContaining({ aspect: 'peak limit', favours: 'pulse' }));
    expect(differences.map(({ aspect }) => aspect)).not.toContain('duration');
  });

  it('compares band tables by their rows, and not by what happens outside them', () => {
    const [narrow, wide] = [20, 40].map((hz) =>
      design({
        type: 'excitation',
        method: 'block',
        durationMs: 0.2,
        profile: [{ fromHz: -hz, toHz: hz, flipDeg: 30 }],
      }),
    );
    expect(likenessOf(narrow, wide).differences.map(({ sentence }) => sentence)).toEqual([
      'The table of bands is 30° from -20 to 20 Hz, against 30° from -40 to 40 Hz.',
    ]);
    expect(likenessOf({ ...wide, report: { ...wide.report, bandwidthHz: 100 } }, wide).differences).toEqual([]);
  });

  it('sets no figures side by side for pulses of different jobs', () => {
    expect(against({ nucleus: '13C' }).sameJob).toBe(false);
    expect(aspectsOf({ type: 'inversion', flipDeg: 180 })).toEqual(['type']);
    expect(aspectsOf({ bands: { count: 2, separationMm: 20 } })).toEqual(['number of bands']);
  });

  it('widens a slice without changing its gradient', () => {
    const wider = design(widenedBy(SLICE, 1.1));
    expect(widthRatio(wider, reference)).toBeCloseTo(1.1, 1);
    expect(wider.report.gradientMtPerM).toBeCloseTo(reference.report.gradientMtPerM, 6);
  });
});
