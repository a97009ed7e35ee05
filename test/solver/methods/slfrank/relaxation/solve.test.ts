import { describe, expect, it } from 'vitest';
import { PAPER_CASES } from '../../../../../scripts/support/paper-cases.ts';
import { designClassic } from '../../../../../src/solver/methods/classic/design.ts';
import { energyOf } from '../../../../../src/solver/numerics/complex.ts';
import { forwardSlr } from '../../../../../src/solver/numerics/polynomial/slr.ts';
import { limitsOf } from '../../../../../src/solver/model/limits/limits.ts';
import { designPaper } from '../../../../../src/solver/methods/classic/paper.ts';
import { FINE_SAMPLING, relaxationOf } from '../../../../../src/solver/methods/slfrank/relaxation/sampling.ts';
import { solveRelaxation } from '../../../../../src/solver/methods/slfrank/relaxation/solve.ts';
import { resolveRequest } from '../../../../../src/solver/model/request/resolve.ts';
import type { RequestInput } from '../../../../../src/solver/model/request/schema.ts';
import { playHardPulses } from '../../../../support/bloch.ts';
import { betaSweep, largest, sweep } from '../../classic/profile.ts';

const requestOf = (input: RequestInput) =>
  resolveRequest({ timeBandwidth: 8, samples: 32, transitionFraction: 0.3, widthTolerance: 1, ...input }).request;
function relax(input: RequestInput, minimumPhaseWeight = 0) {
  const request = requestOf(input);
  return solveRelaxation(relaxationOf(limitsOf(request), request.samples, FINE_SAMPLING, minimumPhaseWeight));
}
const [PASS_EDGE, STOP_EDGE] = [2.8, 5.2];

describe('solveRelaxation', () => {
  it.each([
    [90, 32],
    [20, 33],
  ])('meets the complex Mxy limit of a %d° excitation of %d samples, and its own bound', (flipDeg, samples) => {
    const { status, pulse, bound, rankError } = relax({ type: 'excitation', flipDeg, samples });
    const sine = Math.sin((flipDeg * Math.PI) / 180);
    const errors = Array.from({ length: 57 }, (_, k) => {
      const [x, y] = playHardPulses(pulse, k / 20);
      const turn = (Math.PI * (k / 20) * (samples + 1)) / samples;
      return Math.hypot(x - sine * Math.sin(turn), y - sine * Math.cos(turn)) / sine;
    });
    expect(status).toBe('solved');
    expect(rankError).toBeLessThan(1e-6);
    expect(largest(errors)).toBeCloseTo(0.01, 3);
    expect(largest(sweep(pulse, STOP_EDGE, samples / 2).map(([x, y]) => Math.hypot(x, y))) / sine).toBeCloseTo(0.01, 3);
    expect(bound - forwardSlr(pulse).a.re[0]).toBeCloseTo(0, 6);
  });

  it('meets the limits of an inversion with less energy than a classic pulse that also does', () => {
    const { pulse, bound } = relax({ type: 'inversion' }, 0.01);
    const rival = designClassic(requestOf({ type: 'inversion' }), 0.3);
    for (const candidate of [pulse, rival]) {
      expect(largest(sweep(candidate, 0, PASS_EDGE).map(([, , z]) => z + 1))).toBeLessThan(0.0101);
      expect(largest(sweep(candidate, STOP_EDGE, 16).map(([, , z]) => z - 1))).toBeLessThan(0.0101);
      const { a, b } = forwardSlr(candidate);
      expect(a.re[0] + 0.01 * b.re[0]).toBeLessThan(bound + 1e-5);
    }
    expect(energyOf(pulse)).toBeLessThan(0.9 * energyOf(rival));
  });

  it('gives a refocusing pulse that is symmetric and within its limits', () => {
    const { pulse } = relax({ type: 'refocusing', flipDeg: 150 });
    const size = Math.sin((75 * Math.PI) / 180);
    expect(largest(betaSweep(pulse, 0, PASS_EDGE).map((beta) => beta - size))).toBeCloseTo(0.005, 3);
    expect(largest([...pulse.re].map((re, j) => re - pulse.re[31 - j]))).toBeLessThan(1e-4);
  });

  it.each(['excitation', 'saturation', 'refocusing'] as const)('proves too sharp a %s infeasible', (type) => {
    expect(relax({ type, transitionFraction: 0.05 }).status).toBe('infeasible');
  });

  it('shows a rank error where it is not tight', () => {
    // With λ = 0 and limits on |β| alone, b and −b are equally good, and X is their mixture.
    expect(relax({ type: 'saturation' }).rankError).toBeGreaterThan(0.01);
  });
});

describe('designPaper', () => {
  it('reverses minimum phase for maximum phase', () => {
    const [minimum, maximum] = (['minimum', 'maximum'] as const).map((phase) =>
      designPaper(requestOf({ type: 'saturation', phase })),
    );
    expect([...maximum.pulse.re].reverse()).toEqual([...minimum.pulse.re]);
    expect(largest([...forwardSlr(maximum.pulse).b.re].map((re, j) => re - maximum.b.re[j]))).toBeLessThan(1e-6);
  });

  it('reports each iteration, and stops when the listener throws', () => {
    const request = requestOf({ type: 'inversion' });
    const fractions: number[] = [];
    const { convergence } = designPaper(request, ({ fraction }) => fractions.push(fraction!));
    expect(fractions).toHaveLength(convergence.length);
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
    expect(convergence.at(-1)!.gap).toBeLessThan(1e-6);
    const cancel = () => {
      throw new Error('cancelled');
    };
    expect(() => designPaper(request, cancel)).toThrow('cancelled');
  });
});

describe('designPaper against a NumPy solver', () => {
  it('agrees within 0.1 % on the ten energies at 64 samples', () => {
    const cases = PAPER_CASES.filter(({ request }) => request.samples === 64);
    expect(cases).toHaveLength(10);
    for (const { request, expected } of cases) {
      const { status, pulse } = designPaper(resolveRequest(request).request);
      expect(status).toBe('solved');
      expect(Math.abs(energyOf(pulse) / expected['slfrank-paper'] - 1)).toBeLessThan(0.001);
    }
  });
});
