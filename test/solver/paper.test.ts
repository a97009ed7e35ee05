import { describe, expect, it } from 'vitest';
import { ENERGY_TOLERANCE, PAPER_CASES } from '../../scripts/support/paper-cases.ts';
import { design } from '../../src/solver/index.ts';
import { amplitudeOf, judge } from '../support/judge.ts';
import { hasShared, needsShared, sharedPath } from '../support/shared.ts';

describe.each(PAPER_CASES)(
  "the paper's $request.phase-phase $request.type, TBW $request.timeBandwidth, n $request.samples",
  ({ request, expected }) => {
    it('is optimal, and meets its limits as played for at most 2 % more energy', () => {
      const pulse = design(request);
      const { status, hardEnergy, passRipple, stopRipple, centreFlipDeg, peakUt, energyUt2Ms } = pulse.report;
      expect(status).toBe('optimal');
      expect(Math.abs(hardEnergy / expected.slfrank - 1)).toBeLessThan(ENERGY_TOLERANCE.slfrank);
      expect(judge(pulse, { hard: true }).met).toBe(true);

      const [played, amplitude] = [judge(pulse), amplitudeOf(pulse)];
      expect(played.met).toBe(true);
      expect(amplitude.energy / request.samples).toBeLessThan(1.02 * hardEnergy);
      const reported = [passRipple, stopRipple, centreFlipDeg, peakUt, energyUt2Ms];
      [played.passRipple, played.stopRipple, played.flipsDeg[0], amplitude.peakUt, amplitude.energyUt2Ms].forEach(
        (simulated, k) => expect(reported[k] / simulated).toBeCloseTo(1, 2),
      );
    });

    it.each(['slr', 'slfrank-paper'])('has the reference energy by %s', (method) => {
      const { hardEnergy, rankError, convergence } = design({ ...request, method }, { preview: true }).report;
      expect(Math.abs(hardEnergy / expected[method] - 1)).toBeLessThan(ENERGY_TOLERANCE[method]);
      if (method === 'slr') return;
      expect(rankError).toBeLessThan(1e-3);
      expect(convergence.at(-1).gap).toBeLessThan(1e-3 * convergence[0].gap);
    });
  },
);

it.skipIf(!hasShared)(
  needsShared("an outside checker accepts the paper's five pulses, and not classic SLR's"),
  async () => {
    const { check } = await import(sharedPath('check-pulse.mjs'));
    for (const { request } of PAPER_CASES.slice(0, 5)) {
      const pulse = design(request);
      expect([check(request, pulse, true).met, check(request, pulse).met]).toEqual([true, true]);
    }
    const classic = design({ ...PAPER_CASES[0].request, method: 'slr' });
    expect([check(classic.asked, classic).met, judge(classic).met, classic.report.status]).toEqual([
      false,
      false,
      'missed',
    ]);
  },
);
