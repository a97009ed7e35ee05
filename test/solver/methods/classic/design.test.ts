import { describe, expect, it } from 'vitest';
import { PAPER_CASES } from '../../../../scripts/support/paper-cases.ts';
import { designClassic } from '../../../../src/solver/methods/classic/design.ts';
import { filterRipples } from '../../../../src/solver/methods/classic/ripples.ts';
import { energyOf, peakOf, type ComplexArray } from '../../../../src/solver/numerics/complex.ts';
import { resolveRequest } from '../../../../src/solver/model/request/resolve.ts';
import { FILTERS, PULSE_TYPES, type RequestInput } from '../../../../src/solver/model/request/schema.ts';
import { flipDegOf, playHardPulses } from '../../../support/bloch.ts';
import { betaSweep, largest, sweep } from './profile.ts';

const requestOf = (input: RequestInput) => resolveRequest({ method: 'slr', timeBandwidth: 8, ...input }).request;
const classic = (input: RequestInput) => designClassic(requestOf(input), input.transitionFraction);
const centroid = (pulse: ComplexArray) =>
  pulse.re.reduce((sum, re, j) => sum + (j + 0.5) * (re ** 2 + pulse.im[j] ** 2), 0) /
  (energyOf(pulse) * pulse.re.length);

describe('filterRipples', () => {
  it.each([
    ['excitation', Math.sqrt(0.02 / 2), 0.005 / Math.SQRT2],
    ['saturation', 0.02 / 2, Math.sqrt(0.005)],
    ['inversion', 0.02 / 8, Math.sqrt(0.005 / 2)],
    ['refocusing', 0.02 / 4, Math.sqrt(0.005)],
  ] as const)("gives Pauly's row for %s", (type, pass, stop) => {
    expect(filterRipples(requestOf({ type, passRipple: 0.02, stopRipple: 0.005 }))).toEqual({
      pass: expect.closeTo(pass, 9),
      stop: expect.closeTo(stop, 9),
    });
  });
});

describe('designClassic', () => {
  const phases = ['linear', 'minimum', 'maximum', 'quadratic'] as const;
  const kinds = FILTERS.flatMap((filter) => phases.map((phase) => [filter, phase] as const));

  it.each(kinds)('selects a slice of every type, at odd and even counts: %s, %s phase', (filter, phase) => {
    for (const type of PULSE_TYPES) {
      for (const samples of [48, 49]) {
        const request = requestOf({ type, filter, phase, samples, timeBandwidth: 10 });
        const pulse = designClassic(request);
        const { pass, stop } = filterRipples(request);
        const size = Math.sin((request.flipDeg * Math.PI) / 360);
        expect(largest(betaSweep(pulse, -2.5, 2.5).map((beta) => beta / size - 1))).toBeLessThan(3 * pass + 0.005);
        expect(largest(betaSweep(pulse, 7.5, samples - 7.5)) / size).toBeLessThan(2 * stop);
      }
    }
  });

  it.each([5, 30, 80, 120])('keeps |Mxy| near the ripples asked for at %d°', (flipDeg) => {
    const pulse = classic({ type: 'excitation', flipDeg });
    const sine = Math.sin((flipDeg * Math.PI) / 180);
    expect(largest(sweep(pulse, 0, 2.5).map(([x, y]) => Math.hypot(x, y) / sine - 1))).toBeLessThan(0.017);
    expect(largest(sweep(pulse, 5.5, 32).map(([x, y]) => Math.hypot(x, y)))).toBeLessThan(
      0.017 * (flipDeg < 90 ? sine : 1),
    );
  });

  it('designs a 150° refocusing pulse at that angle', () => {
    const echoes = betaSweep(classic({ type: 'refocusing', flipDeg: 150 }), 0, 2.5).map((beta) => beta ** 2);
    expect(largest(echoes.map((echo) => echo - 0.933))).toBeLessThan(0.013);
  });

  it('plays minimum phase late, maximum phase early and linear phase in the middle', () => {
    const at = (phase: RequestInput['phase']) => centroid(classic({ type: 'saturation', phase }));
    expect(at('minimum')).toBeGreaterThan(0.75);
    expect(at('maximum')).toBeCloseTo(1 - at('minimum'), 6);
    expect(at('linear')).toBeCloseTo(0.5, 6);
  });

  it('spreads a quadratic-phase pulse out, for a far lower peak at the same energy', () => {
    const [minimum, quadratic] = (['minimum', 'quadratic'] as const).map((phase) =>
      classic({ type: 'saturation', phase, timeBandwidth: 40 }),
    );
    expect(peakOf(quadratic)).toBeLessThan(0.45 * peakOf(minimum));
    expect(energyOf(quadratic) / energyOf(minimum)).toBeCloseTo(1, 1);
  });

  it.each(kinds.filter(([filter]) => filter !== 'windowed-sinc'))(
    'gives a valid pulse for 542 taps and a very wide transition: %s, %s phase',
    (filter, phase) => {
      const pulse = classic({
        type: 'saturation',
        filter,
        phase,
        samples: 542,
        timeBandwidth: 100,
        transitionFraction: 0.9,
      });
      expect(flipDegOf(playHardPulses(pulse, 0))).toBeCloseTo(90, 0);
      expect(largest(betaSweep(pulse, -95, 95, 2))).toBeLessThan(0.72);
      expect(largest(betaSweep(pulse, 95, 271, 2))).toBeLessThan(0.01);
    },
  );

  it('names the sample count when the filter has no room for a stop band', () => {
    const request = { ...requestOf({ type: 'inversion' }), samples: 9 };
    expect(() => designClassic(request)).toThrow(/Set samples to 14/);
    expect(flipDegOf(playHardPulses(designClassic({ ...request, samples: 14 }), 0))).toBeGreaterThan(170);
  });
});

describe("designClassic against SigPy's pulses", () => {
  it('agrees within 1 % on the energy and peak of all 20', () => {
    expect(PAPER_CASES).toHaveLength(20);
    for (const { request, expected, slrPeak } of PAPER_CASES) {
      const pulse = classic(request);
      expect(largest([energyOf(pulse) / expected.slr - 1, peakOf(pulse) / slrPeak - 1])).toBeLessThan(0.01);
    }
  });
});
