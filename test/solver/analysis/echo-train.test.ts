import { expect, test } from 'vitest';
import { centredRotations, scaledRotations } from '../../../src/solver/analysis/echo-train/rotations.ts';
import { steadyEchoes } from '../../../src/solver/analysis/echo-train/steady-state.ts';
import { simulateEchoTrain } from '../../../src/solver/analysis/echo-train/train.ts';
import { design } from '../../../src/solver/design.ts';
import { block, classicTrain, crushedEchoes, playTrain, trainOf } from '../../protocol/support.ts';
import { precess, type Vector } from '../../support/bloch.ts';

const CLASSIC = classicTrain({ flipsDeg: [160, 130, 90, 60, 110, 150] });
const NO_RELAXATION = { t1Ms: 1e12, t2Ms: 1e12 };
const centres = (train) => simulateEchoTrain(train).echoes.map(({ centre }) => centre);

test.each([
  [0, 0],
  [35, 0],
  [0, 90],
  [180, -20],
])('blocks at 120° give the textbook echoes, whatever their own phases (%d°, %d°)', (first, second) => {
  const { echoes, positionMm } = simulateEchoTrain(
    trainOf(block('excitation', 90, first), block('refocusing', 180, second)),
  );
  expect(echoes.map(({ centre }) => centre.toFixed(4)).join(' ')).toBe('0.6786 0.7965 0.6369 0.6069 0.5636 0.5086');
  expect([positionMm, echoes[0].signalMm, echoes[0].thicknessMm]).toEqual([[0], null, null]);
});

test('a long train of variable flips agrees with isochromats to its last echo', () => {
  const flipsDeg = Array.from({ length: 96 }, (_, k) => 100 + 60 * Math.cos(k / 7));
  const train = trainOf(block('excitation', 90), block('refocusing', 180), { flipsDeg, t1Ms: 3000, t2Ms: 1000 });
  // The vectors also relax during each pulse, which takes a hundredth of the time.
  const expected = crushedEchoes(train, 0);
  centres(train).forEach((centre, echo) => expect(Math.abs(centre - Math.hypot(...expected[echo]))).toBeLessThan(1e-3));
});

const VERSE = { verse: true, peakLimitUt: 15, gradientLimitMtPerM: 40, slewLimitTPerMPerS: 150 } as const;
const SLICE = { timeBandwidth: 4, rasterUs: 20 };

test.each([
  ['classic pulses without relaxation', { ...CLASSIC, ...NO_RELAXATION }, 1e-5],
  // The vectors also relax during each pulse.
  ['classic pulses in tissue', CLASSIC, 0.01],
  [
    'a varying gradient and a minimum-phase excitation',
    {
      ...CLASSIC,
      ...NO_RELAXATION,
      excitation: design({ ...SLICE, type: 'excitation', phase: 'minimum', durationMs: 2 }),
      refocusing: design({ ...SLICE, ...VERSE, type: 'refocusing', durationMs: 4, sliceMm: 7 }),
    },
    1e-3,
  ],
])('across the slice, with %s, each echo agrees with isochromats', (_name, train, tolerance) => {
  const { positionMm, echoes } = simulateEchoTrain(train);
  const every = 4;
  const sums = echoes.map(() => [0, 0]);
  for (let k = 0; k < positionMm.length; k += every) {
    crushedEchoes(train, positionMm[k]).forEach((mxy, echo) => {
      expect(Math.abs(echoes[echo].profile[k] - Math.hypot(...mxy))).toBeLessThan(tolerance);
      sums[echo] = sums[echo].map((sum, part) => sum + mxy[part] * every * (positionMm[1] - positionMm[0]));
    });
  }
  echoes.forEach(({ signalMm }, echo) =>
    expect(Math.abs(signalMm! / Math.hypot(...sums[echo]) - 1)).toBeLessThan(0.01),
  );
});

test.each([1, 4])(
  'crushers of %d cycles leave the stray signal that spins under real crushers give',
  (crusherCycles) => {
    const train = { ...CLASSIC, ...NO_RELAXATION, crusherCycles };
    const { positionMm, echoes } = simulateEchoTrain(train);
    const radiansPerMm = (2 * Math.PI * crusherCycles) / train.excitation.report.thicknessMm!;
    const integral = (count: number, mxyAt) => {
      const stepMm = (positionMm.at(-1)! - positionMm[0]) / count;
      const spins = Array.from({ length: count }, (_, k) => mxyAt(positionMm[0] + (k + 0.5) * stepMm));
      return echoes.map((_, echo) =>
        [0, 1].map((part) => spins.reduce((sum, spin) => sum + stepMm * spin[echo][part], 0)),
      );
    };
    const real = integral(400, (mm) => playTrain(train, mm, radiansPerMm * mm));
    const ideal = integral(50, (mm) => crushedEchoes(train, mm));
    const strays = real.map(([x, y], echo) => Math.hypot(x - ideal[echo][0], y - ideal[echo][1]));
    echoes.forEach(({ strayMm }, echo) => expect(Math.abs(strayMm! - strays[echo])).toBeLessThan(0.02));
  },
);

test('many flips are interpolated to well within what is shown', () => {
  const line = { mm: [0, 1.3, 2.5, 4], hz: 0 };
  const scales = Array.from({ length: 60 }, (_, k) => 0.1 + k / 50);
  scaledRotations(CLASSIC.refocusing, line, scales).forEach((rotations, j) => {
    const exact = centredRotations(CLASSIC.refocusing, line, scales[j]).flat();
    rotations.flat().forEach((value, k) => expect(value).toBeCloseTo(exact[k], 7));
  });
});

test('a slice that is moved, by its samples or by a carrier, gives the same echoes', () => {
  const onCarrier = (pulse) => {
    const carrierHz = 12 * 42.576 * pulse.report.gradientMtPerM;
    const bands = [{ ...pulse.report.bands[0], centreMm: 12, centreHz: carrierHz }];
    return { ...pulse, waveform: { ...pulse.waveform, carrierHz }, report: { ...pulse.report, bands } };
  };
  const modulated = ({ asked }) =>
    design({ ...asked, offsetHz: (1000 * asked.timeBandwidth * 3) / asked.durationMs / 5 });
  const plain = simulateEchoTrain(CLASSIC).echoes;
  for (const [move, centreMm] of [
    [onCarrier, 12],
    [modulated, 3],
  ] as const) {
    const moved = simulateEchoTrain({
      ...CLASSIC,
      excitation: move(CLASSIC.excitation),
      refocusing: move(CLASSIC.refocusing),
    });
    expect(moved.positionMm[moved.positionMm.length >> 1]).toBeCloseTo(centreMm, 6);
    moved.echoes.forEach(({ signalMm }, echo) => expect(signalMm).toBeCloseTo(plain[echo].signalMm!, 1));
  }
});

test('a matched pair gives a first echo whose phase is flat', () => {
  const refocusedBy = { ...SLICE, type: 'refocusing', phase: 'minimum' } as const;
  const excitation = design({ ...SLICE, type: 'excitation', refocusedBy });
  const { positionMm, echoes } = simulateEchoTrain(
    trainOf(excitation, excitation.partner, { flipsDeg: [180], echoSpacingMs: 20 }),
  );
  const inPhaseMm = echoes[0].profile.reduce((sum, value) => sum + value) * (positionMm[1] - positionMm[0]);
  expect(echoes[0].signalMm! / inPhaseMm).toBeGreaterThan(0.95);
});

test('an inversion scales the train by 1 − 2·exp(−TI/T1), and nulls it at T1·ln 2', () => {
  const plain = trainOf(block('excitation', 90), block('refocusing', 180));
  const after = (leadMs: number) => centres({ ...plain, preparations: [{ pulse: block('inversion', 180), leadMs }] });
  expect(Math.max(...after(1000 * Math.LN2))).toBeLessThan(1e-9);
  expect(after(200)[3] / centres(plain)[3]).toBeCloseTo(2 * Math.exp(-0.2) - 1, 9);
});

test.each([[[]], [[{ pulse: block('inversion', 160), leadMs: 150 }]]])(
  'repeated every TR, a train settles where isochromats do',
  (preparations) => {
    const [flipsDeg, trMs, count] = [[150, 100, 70, 70, 90], 500, 24];
    const train = trainOf(block('excitation', 70), block('refocusing', 180), { flipsDeg, preparations });
    const wait = ([x, y, z]: Vector, ms: number): Vector => {
      const decay = Math.exp(-ms / train.t2Ms);
      return [x * decay, y * decay, 1 + (z - 1) * Math.exp(-ms / train.t1Ms)];
    };
    const radians = (degrees: number) => (degrees * Math.PI) / 180;
    const mean = (spins: Vector[], axis: number) => spins.reduce((sum, m) => sum + m[axis], 0) / count;
    const crushed = (spins: Vector[]) => spins.map((m, k) => precess(wait(m, 5), 0, 0, (2 * Math.PI * k) / count));
    let [mz, echoes] = [1, [0]];
    for (let shot = 0; shot < 40; shot++) {
      if (preparations.length > 0) mz = wait([0, 0, mz * Math.cos(radians(160))], 150)[2];
      let spins = Array.from({ length: count }, () => precess([0, 0, mz], radians(70), 0, 0));
      echoes = flipsDeg.map((flipDeg) => {
        spins = crushed(crushed(spins).map((m) => precess(m, 0, radians(flipDeg), 0)));
        return Math.hypot(mean(spins, 0), mean(spins, 1));
      });
      mz = wait([0, 0, mean(spins, 2)], trMs - 50 - 150 * preparations.length)[2];
    }
    steadyEchoes(train, trMs)!.forEach((echo, k) => expect(echo).toBeCloseTo(echoes[k], 6));
    expect(steadyEchoes(train, 45)).toBeUndefined();
  },
);
