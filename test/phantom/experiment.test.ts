import { describe, expect, it } from 'vitest';
import { importPulse } from '../../src/formats/index.ts';
import { analyseMeasurement, phantomExperiment, type Experiment } from '../../src/phantom/index.ts';
import { parseSequence } from '../../src/formats/pulseq/parse.ts';
import type { Block, Sequence } from '../../src/formats/pulseq/sequence.ts';
import { design } from '../../src/solver/design.ts';
import type { RequestInput } from '../../src/solver/model/request/schema.ts';
import { DEFAULT_SCANNER } from '../../src/solver/model/scanner.ts';
import { faultsOf } from './ge-rules.ts';
import { phantomFor, reconstruct, scan, type Point } from './scanner-model.ts';

const pulseOf = (asked: Partial<RequestInput>) =>
  design({ type: 'excitation', timeBandwidth: 4, durationMs: 3.6, rasterUs: 8, ...asked });

const fileOf = ({ files }: Experiment, ending: string) => files.find(({ name }) => name.endsWith(ending))!;
const textOf = (experiment: Experiment, ending: string) => new TextDecoder().decode(fileOf(experiment, ending).bytes);
const sequenceOf = (experiment: Experiment, ending = '.seq') => parseSequence(fileOf(experiment, ending)).sequence;

const divided = ([a, b]: Point, [c, d]: Point): Point => [
  (a * c + b * d) / (c * c + d * d),
  (b * c - a * d) / (c * c + d * d),
];

function predictionOf(experiment: Experiment): Point[] {
  const rows = textOf(experiment, 'predicted.csv').trim().split('\n').slice(2);
  return rows.map((row) => {
    const [, size, degrees = 0] = row.split(',').map(Number);
    return [size * Math.cos((degrees * Math.PI) / 180), size * Math.sin((degrees * Math.PI) / 180)];
  });
}

function noisyCsv(lines: Point[][], noise: number) {
  let seed = 7;
  const uniform = () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff - 0.5;
  const header = lines.flatMap((_, k) => [`real_${k}`, `imag_${k}`]);
  const rows = lines[0].map((_, n) =>
    lines.flatMap((line) => line[n].map((v) => v + Math.sqrt(12) * noise * uniform())),
  );
  return { name: 'scan.csv', bytes: new TextEncoder().encode([header, ...rows].join('\n')) };
}

const SMALL = { points: 128, dummyShots: 0 };
const SLOW_SCANNER = {
  ...DEFAULT_SCANNER,
  ...{ vendor: 'ge', rfRasterUs: 1, gradientRasterUs: 10, rfDeadTimeUs: 250, rfRingdownUs: 310, adcDeadTimeUs: 90 },
  ...{ gradientLimitMtPerM: 20, slewLimitTPerMPerS: 60 },
};
const VERSE = { verse: true, peakLimitUt: 12, gradientLimitMtPerM: 18, slewLimitTPerMPerS: 50, rasterUs: 4 };

/** The last entry is the phase that a plain pulse along +x gives the signal. */
const CASES: [string, Partial<RequestInput>, Point][] = [
  ['an off-centre excitation', { offsetHz: 1500 }, [0, 1]],
  ['a minimum-phase excitation', { phase: 'minimum', flipDeg: 30 }, [0, 1]],
  ['a two-band excitation', { flipDeg: 40, bands: { count: 2, separationMm: 16, phasesDeg: [0, 90] } }, [0, 1]],
  ['a VERSE excitation', VERSE, [0, 1]],
  ['an off-centre refocusing pulse', { type: 'refocusing', offsetHz: -800 }, [0, -1]],
  ['a minimum-phase refocusing pulse', { type: 'refocusing', phase: 'minimum', durationMs: 4 }, [0, -1]],
  ['an off-centre saturation', { type: 'saturation', offsetHz: 900 }, [1, 0]],
  ['an inversion', { type: 'inversion' }, [1, 0]],
];

describe.each(CASES)('the sequence for %s', (_, asked, plainPhase) => {
  const pulse = pulseOf(asked);
  const experiment = phantomExperiment([{ pulse }], SMALL);
  const [plan] = experiment.scans;

  it('yields the predicted magnitude and phase when its file is played', () => {
    const [first, second] = scan(sequenceOf(experiment), phantomFor(plan)).map(reconstruct);
    const profile = second ? second.map((point, j) => divided(point, first[j])) : first;
    const errors = predictionOf(experiment).flatMap(([re, im], j) => {
      const [x, y] = divided(profile[j], plainPhase);
      return Math.abs(plan.positionMm[j]) < 0.38 * plan.fovMm ? Math.hypot(x - re, y - im) : [];
    });
    expect(Math.max(...errors)).toBeLessThan(0.003);
  });

  it('gives data from which the analysis recovers a shift and a B1 scale, despite noise', () => {
    const spins = phantomFor(plan).spins;
    const lines = scan(sequenceOf(experiment), { spins, b1Scale: 0.88 });
    // Moving the object by d multiplies k-space by exp(−i2πkd).
    const moved = lines.map((line) =>
      line.map((point, n) => {
        const angle = (2 * Math.PI * (n - plan.points / 2) * 0.7) / plan.fovMm + 1;
        return divided(point, [Math.cos(angle) / 250, Math.sin(angle) / 250]);
      }),
    );
    const measurement = noisyCsv(moved, 250 * 0.002 * Math.sqrt(plan.points));
    const { fit, domain, measured, fitted, notes } = analyseMeasurement(pulse, { measurement }, { fovMm: plan.fovMm });
    expect(domain).toBe('k-space');
    expect(fit.shiftMm).toBeCloseTo(0.7, 1);
    // A saturation's B1 scale trades against the recovery that is fitted with it, so its error is wider.
    const isSharp = pulse.request.flipDeg >= 90 && pulse.request.type !== 'saturation';
    if (pulse.request.type === 'saturation') expect(fit.b1Error).toBeLessThan(0.012);
    if (isSharp) expect(Math.abs(fit.b1Scale - 0.88)).toBeLessThan(0.01);
    else if (fit.b1Error !== null) expect(Math.abs(fit.b1Scale - 0.88)).toBeLessThan(3 * fit.b1Error);
    expect(measured.figures.thicknessMm).toBeCloseTo(fitted.figures.thicknessMm!, 1);
    expect(notes.join()).not.toMatch(/mirrored|negated|poorly|simulated/);
  });

  it.each([DEFAULT_SCANNER, SLOW_SCANNER])("keeps GE's rules and limits of $gradientLimitMtPerM mT/m", (scanner) => {
    const files = phantomExperiment([{ pulse }], { scanner, pulseqVersion: scanner === SLOW_SCANNER ? '1.4' : '1.5' });
    expect(faultsOf(sequenceOf(files), scanner)).toEqual([]);
    expect(faultsOf(sequenceOf(files, 'phase-sign.seq'), scanner)).toEqual([]);
  });
});

describe('an experiment', () => {
  const pulse = pulseOf({});

  it('has a rule checker that notices broken rules', () => {
    const sequence = sequenceOf(phantomExperiment([{ pulse }]));
    const faultsWith = (change: (block: Block) => Block, rest: Partial<Sequence> = {}) =>
      faultsOf({ ...sequence, blocks: sequence.blocks.map(change), ...rest }, DEFAULT_SCANNER);
    const oneId = (block: Block) => ({ ...block, labels: block.labels && [{ name: 'TRID', value: 1 }] });
    expect(faultsWith(oneId)).toEqual(['instances of a TRID differ']);
    expect(faultsWith((block) => ({ ...block, rf: block.rf && { ...block.rf, delayUs: 50 } }))).toHaveLength(2);
    expect(faultsWith((block) => block, { rasters: { ...sequence.rasters, gradientUs: 10 } })).toEqual(['rasters']);
    expect(faultsOf(sequence, SLOW_SCANNER)).toContain('slew rate too high');
  });

  it('refocuses off-resonance at the echo of the spin echo', () => {
    const experiment = phantomExperiment([{ pulse: pulseOf({ type: 'refocusing' }) }], SMALL);
    const { spins } = phantomFor(experiment.scans[0]);
    const [[on], [off]] = [0, 30].map((offResonanceHz) => scan(sequenceOf(experiment), { spins, offResonanceHz }));
    const [re, im] = divided(off[64], on[64]);
    expect(Math.abs(Math.atan2(im, re))).toBeLessThan(0.02);
  });

  it.each([
    [true, [20, 20]],
    [false, [20, -20]],
  ])('shows by the sign check whether conjugation (%s) suits the scanner', (conjugatePulseq, expectedMm) => {
    const experiment = phantomExperiment([{ pulse }], { conjugatePulseq, conjugateGe: conjugatePulseq });
    const lines = scan(sequenceOf(experiment, 'phase-sign.seq'), phantomFor({ fovMm: 100, points: 128 }, 1));
    const centresMm = lines.map(reconstruct).map((profile) => {
      const weights = profile.map(([re, im]) => re * re + im * im);
      return weights.reduce((sum, w, j) => sum + (w * (j - 64) * 100) / 128, 0) / weights.reduce((sum, w) => sum + w);
    });
    expect(centresMm.map(Math.round)).toEqual(expectedMm);
    const shifted = experiment.files.filter(({ name }) => name.startsWith('phase-sign/ge/shifted.'));
    const { request, report } = importPulse(shifted, { conjugate: true });
    expect(Math.round(request.offsetHz / (42.576 * report.gradientMtPerM))).toBe(expectedMm[1]);
  });

  it('checks the sign against a raised transmit frequency for a negative γ too', () => {
    const experiment = phantomExperiment([{ pulse: pulseOf({ nucleus: '129Xe', flipDeg: 20, sliceMm: 20 }) }]);
    const offsetsHz = sequenceOf(experiment, 'phase-sign.seq').blocks.flatMap(({ rf }) => rf?.frequencyHz ?? []);
    expect(offsetsHz).toEqual([1000, 0]);
  });

  it("predicts an inversion's stop ripple as its design states it", () => {
    const inversion = pulseOf({ type: 'inversion' });
    // The worst ripple may lie at the very edge of the stop band, which only fine pixels reach.
    const [{ predicted }] = phantomExperiment([{ pulse: inversion }], { points: 4096 }).scans;
    expect(predicted.figures.stopRipple).toBeCloseTo(inversion.report.stopRipple, 3);
  });

  it("holds a pair, and keeps users' names as text and out of other folders", () => {
    const name = '../<script>alert(1)</script>';
    const experiment = phantomExperiment([
      { pulse, name },
      { pulse: pulseOf({ method: 'slr' }), name },
    ]);
    const names = experiment.files.map((file) => file.name);
    expect(new Set(names).size).toBe(names.length);
    expect(names.filter((each) => /\.(seq|rho)$/.test(each))).toHaveLength(7);
    expect(names.filter((each) => !/^[\w-]+(\/[\w-]+)*\.\w+$/.test(each))).toEqual([]);
    expect(textOf(experiment, 'protocol.html')).not.toContain('<script');
    expect(textOf(experiment, 'protocol.html')).toContain(pulse.id);
    expect(textOf(experiment, 'simulated-measurement.csv')).toMatch(/^# Simulated/);
  });

  it.each([
    [{ scanner: { ...DEFAULT_SCANNER, peakLimitUt: 5 } }, /above the 5 µT.*lengthen to/],
    [{ scanner: { ...DEFAULT_SCANNER, gradientLimitMtPerM: 4 } }, /above the 4 mT\/m.*thicken/],
    [{ trMs: 5 }, /at least \d+ ms/],
    [{ fovMm: 6 }, /cuts off the profile/],
    [{ points: 32 }, /at least 64 points/],
  ])('refuses what cannot be played or measured: %#', (options, message) => {
    expect(() => phantomExperiment([{ pulse }], options)).toThrow(message);
  });
});
