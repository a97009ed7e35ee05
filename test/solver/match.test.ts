import { describe, expect, it } from 'vitest';
import { measureLike } from '../../src/solver/match/equalise.ts';
import { characterise, matchPulse } from '../../src/solver/index.ts';
import { hasProfileOf, verdictOn } from '../../src/solver/match/verdict.ts';
import { likenessOf } from '../../src/solver/analysis/likeness.ts';
import { design } from '../../src/solver/design.ts';
import type { Waveform } from '../../src/solver/model/pulse.ts';
import { flipDegOf, playWaveform } from '../support/bloch.ts';
import { hammingSinc } from '../support/shapes.ts';

const energyOf = ({ reHz, imHz, dwellUs }: Waveform) =>
  dwellUs * reHz.reduce((sum, re, j) => sum + re * re + imHz[j] ** 2, 0);

/** By the tests' own simulator: the mean flip within ±`passHz`, and the width of what is turned past `edgeDeg`. */
function profileOf(waveform: Waveform, passHz: number, edgeDeg: number) {
  const spins = Array.from({ length: 600 }, (_, k) => 3 * k + 1.5).map((hz) => ({
    hz,
    flip: flipDegOf(playWaveform(waveform, hz)),
  }));
  const inside = spins.filter(({ hz }) => hz <= passHz);
  return {
    flipDeg: inside.reduce((sum, { flip }) => sum + flip, 0) / inside.length,
    widthHz: 6 * spins.filter(({ flip }) => flip > edgeDeg).length,
  };
}

describe('matching a pulse', () => {
  it.each([
    ['a refocusing sinc', hammingSinc({ flipDeg: 180, timeBandwidth: 4 }), 90],
    ['a 90° sinc', hammingSinc({ timeBandwidth: 6 }), 30],
  ])('keeps the flip and the width of %s, and reports the true saving', (_, shape, edgeDeg) => {
    const original = characterise(shape);
    const { pulse, energySaved } = matchPulse(original);
    const { timeBandwidth, transitionFraction } = original.request;
    const passHz = (timeBandwidth * (1 - transitionFraction)) / 0.008;
    const [wanted, found] = [original, pulse].map(({ waveform }) => profileOf(waveform!, passHz, edgeDeg));
    expect(hasProfileOf(original, pulse, measureLike(original))).toBe(true);
    expect(pulse.request.flipDeg).toBe(original.request.flipDeg);
    expect(pulse.report.gradientMtPerM).toBe(0);
    expect(Math.abs(found.flipDeg / wanted.flipDeg - 1)).toBeLessThan(0.005);
    expect(Math.abs(found.widthHz / wanted.widthHz - 1)).toBeLessThan(0.015);
    expect(pulse.report.stopRipple).toBeLessThan(1.02 * original.report.stopRipple);
    expect(energySaved).toBeCloseTo(1 - energyOf(pulse.waveform!) / energyOf(original.waveform!), 9);
  });

  it('finds nothing to save in a least-energy pulse, although it tips less than its nominal 90°', () => {
    const { waveform } = design({ type: 'excitation', timeBandwidth: 6, rasterUs: 8 });
    const { energySaved, notes } = matchPulse(characterise(waveform!));
    expect(Math.abs(energySaved)).toBeLessThan(0.015);
    expect(notes[0]).toMatch(/Mean flip over the pass band: 8[1-4]/);
  });

  it.each([4, 8])(
    'matches a classic 90° pulse of TBW %i, which tips past 90°, by signal and thickness',
    (timeBandwidth) => {
      const original = design({ type: 'excitation', method: 'slr', timeBandwidth, durationMs: 3, rasterUs: 10 });
      const { pulse, energySaved, notes } = matchPulse(original);
      const signalOf = ({ waveform }: typeof pulse) =>
        Array.from({ length: 100 }, (_, k) => playWaveform(waveform!, 0.8 * timeBandwidth * k)).reduce(
          (sum, [x, y]) => sum + Math.hypot(x, y),
          0,
        );
      expect(pulse.request.flipDeg).toBe(90);
      expect(Math.abs(pulse.report.thicknessMm! / original.report.thicknessMm! - 1)).toBeLessThan(0.005);
      expect(Math.abs(signalOf(pulse) / signalOf(original) - 1)).toBeLessThan(0.005);
      expect(energySaved).toBeGreaterThan(0.1);
      expect(notes.join()).toMatch(/same signal from a lower flip/);
    },
  );

  it('does not call an excitation of the same magnitude but another isodelay like for like', () => {
    const original = design({ type: 'excitation', method: 'slr', phase: 'minimum', timeBandwidth: 6, rasterUs: 8 });
    const reversed = design({ ...original.asked!, phase: 'maximum' });
    const verdictFor = (pulse: typeof original) =>
      verdictOn(original, { ...pulse, report: { ...pulse.report, limitsMet: true } }, measureLike(original));
    expect([original, reversed].map((pulse) => verdictFor(pulse).likeForLike)).toEqual([true, false]);
    expect(verdictFor(reversed).notes.join()).toMatch(/needs different rephasing/);
    expect(verdictFor(reversed).notes.join()).not.toMatch(/No pulse was found/);
  });

  it('keeps the carrier and the thickness, and is like for like only where a comparison agrees', () => {
    const original = characterise(
      { ...hammingSinc({ flipDeg: 30, timeBandwidth: 4 }), carrierHz: 700 },
      { sliceMm: 3 },
    );
    const { pulse, likeForLike, energySaved } = matchPulse(original);
    expect(pulse.report.bands[0].centreHz).toBeCloseTo(700, 0);
    expect(pulse.report.thicknessMm).toBeCloseTo(3, 1);
    expect(likeForLike).toBe(energySaved < 0 || likenessOf(pulse, original).likeForLike);
  });

  it('refuses a rotation past 180°', () => {
    const block = { dwellUs: 10, reHz: Array(100).fill(750), imHz: Array(100).fill(0) };
    expect(() => matchPulse(characterise(block))).toThrow(/turns spins by 270°/);
  });

  it('stops with a message when its time is up', () => {
    const original = characterise(hammingSinc({ timeBandwidth: 4 }));
    expect(() => matchPulse(original, { timeLimitS: 0 })).toThrow(/No match was found within 0 s/);
  });

  it('trades energy for peak B1 when asked', () => {
    const original = characterise(
      design({ type: 'inversion', method: 'slr', timeBandwidth: 6, rasterUs: 8 }).waveform!,
    );
    const [thrifty, flat] = (['energy', 'peak'] as const).map((goal) => matchPulse(original, { goal }));
    expect(thrifty.energySaved).toBeGreaterThan(flat.energySaved);
    expect(flat.likeForLike).toBe(true);
    expect(flat.peakSaved).toBeGreaterThan(thrifty.peakSaved + 0.1);
  });
});
