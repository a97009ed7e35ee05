// Scanners other than GE's, the nerves, and pulses that are not a slice under a constant gradient.
import { describe, expect, it } from 'vitest';
import scanners from '../../resources/scanners.json' with { type: 'json' };
import { gradientAt } from '../../src/formats/pulseq/events.ts';
import { parseSequence } from '../../src/formats/pulseq/parse.ts';
import { analyseMeasurement, phantomExperiment, type Experiment } from '../../src/phantom/index.ts';
import { design } from '../../src/solver/design.ts';
import { DEFAULT_SCANNER } from '../../src/solver/model/scanner.ts';
import { fixtureJson, twoBands, waterFlyback } from '../formats/stored.ts';
import { textFile } from '../formats/support.ts';
import { playWaveform } from '../support/bloch.ts';
import { faultsOf } from './ge-rules.ts';
import { peakStimulation } from './nerves.ts';
import { phantomFor, reconstruct, scan } from './scanner-model.ts';

const named = (name: string) => scanners.find((each) => each.name === name)!;
const SIEMENS = named('Siemens 3 T (generic)');
const sequenceOf = ({ files }: Experiment, ending = '.seq') =>
  parseSequence(files.find(({ name }) => name.endsWith(ending))!).sequence;
const classic = (asked = {}) =>
  design({ type: 'excitation', method: 'slr', timeBandwidth: 4, durationMs: 5, ...asked });
const sizesOf = (line) => reconstruct(line).map(([re, im]) => Math.hypot(re, im));
const NO_DUMMIES = { dummyShots: 0 };

it("writes for Siemens on that reader's rasters, and warns of version 1.4 on any others", () => {
  const subjects = [{ pulse: classic() }];
  const experiment = phantomExperiment(subjects, { scanner: SIEMENS, pulseqVersion: '1.4' });
  for (const ending of ['.seq', 'phase-sign.seq'])
    expect(sequenceOf(experiment, ending).rasters).toMatchObject({ rfUs: 1, gradientUs: 10, blockUs: 10 });
  expect(sequenceOf(experiment).blocks[0].rf!.magnitude).toHaveLength(5000);
  expect(experiment.warnings.join()).not.toMatch(/Siemens/);
  expect(phantomExperiment(subjects, { pulseqVersion: '1.4' }).warnings[0]).toMatch(/Do not play this on a Siemens/);
});

describe.each([DEFAULT_SCANNER, named('GE MR750'), named('GE Premier')])('on $name', (scanner) => {
  it.each(['excitation', 'refocusing', 'inversion'])('the scan of an %s keeps to normal nerve stimulation', (type) => {
    const experiment = phantomExperiment([{ pulse: classic({ type }) }], { scanner, ...NO_DUMMIES });
    const shares = ['.seq', 'phase-sign.seq'].map((ending) => {
      const { blocks } = sequenceOf(experiment, ending);
      const shot = blocks.slice(
        0,
        blocks.findIndex(({ durationUs }) => durationUs > 1e5),
      );
      const axes = (['gx', 'gz'] as const).map((axis) =>
        shot.flatMap((block) => {
          const at = gradientAt(block[axis], 4);
          return Array.from({ length: block.durationUs / 4 }, (_, j) => at(4 * j + 2) / 42_576);
        }),
      );
      return peakStimulation(axes, 4, scanner.nerveModel);
    });
    expect(experiment.scans[0].stimulation).toBeCloseTo(shares[0], 2);
    expect(Math.max(...shares)).toBeLessThanOrEqual(0.8);
  });
});

describe.each([DEFAULT_SCANNER, SIEMENS])('a designed gradient on $name', (scanner) => {
  const errorOf = (experiment: Experiment) => {
    const [plan] = experiment.scans;
    const sizes = sizesOf(scan(sequenceOf(experiment), phantomFor(plan))[0]);
    const inside = plan.positionMm.flatMap((mm, j) => (Math.abs(mm) < 0.38 * plan.fovMm ? j : []));
    return { sizes, worst: Math.max(...inside.map((j) => Math.abs(sizes[j] - plan.predicted.values[j]!))) };
  };

  it('refocuses two bands as predicted', () => {
    const experiment = phantomExperiment([{ pulse: twoBands() }], { scanner, fovMm: 90, points: 256, ...NO_DUMMIES });
    expect(errorOf(experiment).worst).toBeLessThan(0.01);
    if (scanner === DEFAULT_SCANNER) expect(faultsOf(sequenceOf(experiment), scanner)).toEqual([]);
  });

  it('excites water as predicted, and has a second scan that shows the fat left alone', () => {
    const experiment = phantomExperiment([{ pulse: waterFlyback() }], { scanner, points: 64, ...NO_DUMMIES });
    const [plan] = experiment.scans;
    const { sizes, worst } = errorOf(experiment);
    expect(worst).toBeLessThan(0.005);
    expect(plan.predicted.figures.stopRipple).toBeLessThan(0.045);
    const fat = sizesOf(scan(sequenceOf(experiment, 'at-minus-440-Hz.seq'), phantomFor(plan))[0]);
    const share = Math.max(...fat.filter((_, j) => Math.abs(plan.positionMm[j]) <= 30)) / Math.max(...sizes);
    expect(plan.otherFrequencies).toMatchObject([{ hz: -440, share: expect.closeTo(share, 2) }]);
    expect(share).toBeLessThan(0.04);
  });
});

it('gives a comb of slices a field of view that holds it', () => {
  const pulse = classic({ flipDeg: 5, sliceMm: 1, durationMs: 8, bands: { count: 2, separationMm: 100 } });
  expect(phantomExperiment([{ pulse }]).scans[0].fovMm).toBe(120);
});

describe('a pulse that is not slice-selective', () => {
  const ONE_SPIN = { spins: [{ mm: 0, density: 1 }] };

  it.each([
    ['a block', () => design({ type: 'excitation', method: 'block', durationMs: 0.6 })],
    ['a BIR-4', () => design({ type: 'excitation', method: 'bir4', flipDeg: 60, timeBandwidth: 2, durationMs: 10 })],
  ])('is swept without a gradient: %s', (_, pulseOf) => {
    const pulse = pulseOf();
    const experiment = phantomExperiment([{ pulse }], {
      scanner: { ...DEFAULT_SCANNER, peakLimitUt: 40 },
      ...NO_DUMMIES,
    });
    const [{ positionMm, hzPerMm }] = experiment.scans;
    const sequence = sequenceOf(experiment);
    expect(sequence.blocks.filter(({ rf, adc, gx, gz }) => (rf || adc) && (gx || gz))).toEqual([]);
    expect(experiment.files.filter(({ name }) => /^1-.*\.grd$/.test(name))).toEqual([]);
    const errors = scan(sequence, ONE_SPIN).map(([point], j) => {
      const [x, y] = playWaveform(pulse.waveform!, positionMm[j] * hzPerMm!);
      return Math.abs(Math.hypot(...point) - Math.hypot(x, y));
    });
    expect([errors.length, Math.max(...errors) < 0.003]).toEqual([positionMm.length, true]);
  });

  it("finds the B1 scale of release 1's fat saturation from its own sweep", () => {
    const pulse = fixtureJson('version-1/corrected/fat');
    const experiment = phantomExperiment([{ pulse }], NO_DUMMIES);
    const sequence = sequenceOf(experiment);
    expect(sequence.blocks.filter(({ rf, gz }) => rf && gz)).toEqual([]);
    expect(faultsOf(sequence, DEFAULT_SCANNER)).toEqual([]);
    // The spoiler needs spins along z to work on.
    const spins = Array.from({ length: 8 }, (_, j) => ({ mm: j / 8, density: 1 / 8 }));
    const [reference, ...points] = scan(sequence, { spins, b1Scale: 0.9 }).map(([point]) => point);
    const rows = points.map((point) => [...reference, ...point]);
    const text = ['reference_real,reference_imaginary,real,imaginary', ...rows].join('\n');
    const { fit, measured } = analyseMeasurement(pulse, { measurement: textFile('sweep.csv', text) }, {});
    expect(fit.b1Scale).toBeCloseTo(0.9, 1.7);
    expect(measured.figures.thicknessMm).toBeNull();
  });
});
