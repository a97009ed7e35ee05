import { expect, test } from 'vitest';
import { exportPulse, importPulse } from '../../src/formats/index.ts';
import { EXAMPLES } from '../../src/protocol/examples.ts';
import { isMatchedPair, spinEchoOf, timingOf } from '../../src/protocol/protocol.ts';
import { redesignProtocol } from '../../src/protocol/redesign.ts';
import { simulateProtocol } from '../../src/protocol/simulate.ts';
import { design } from '../../src/solver/design.ts';
import { DEFAULT_SCANNER as scanner } from '../../src/solver/model/scanner.ts';
import { block, classicTrain, crushedEchoes, energyOf, matchedPair, trainOf } from './support.ts';

const CLASSIC = classicTrain({ flipsDeg: [160, 120, 120] });

/** The last echo's sum across the slice and its width at half height, on isochromats. */
function lastEcho(train) {
  const stepMm = 0.1;
  const spins = Array.from({ length: 51 }, (_, k) => crushedEchoes(train, k * stepMm).at(-1)!);
  const sizes = spins.map((mxy) => Math.hypot(...mxy));
  const half = Math.max(...sizes) / 2;
  const edge = sizes.findLastIndex((size) => size > half);
  const widthMm = 2 * stepMm * (edge + (sizes[edge] - half) / (sizes[edge] - sizes[edge + 1]));
  return { signal: spins.reduce((sum, [, y]) => sum + y, 0), widthMm };
}

test.each([
  [false, 0.92],
  [true, 0.6],
])('with varyGradient %s it saves energy, and keeps thickness, timing and signal', (varyGradient, mostShare) => {
  const { protocol, changes } = redesignProtocol(CLASSIC, { scanner, varyGradient });
  expect(timingOf(protocol)).toEqual(timingOf(CLASSIC));
  expect(energyOf(protocol.refocusing) / energyOf(CLASSIC.refocusing)).toBeLessThan(mostShare);
  for (const [index, role] of ['excitation', 'refocusing'].entries()) {
    const [before, after] = [CLASSIC[role], protocol[role]];
    expect(changes[index].energyAfterUt2Ms / energyOf(after)).toBeCloseTo(1, 3);
    expect(after.report.thicknessMm / before.report.thicknessMm).toBeCloseTo(1, 1.7);
    expect(after.report.durationMs).toBeLessThanOrEqual(before.report.durationMs);
  }
  const [before, after] = [CLASSIC, protocol].map(lastEcho);
  expect(Math.abs(after.widthMm / before.widthMm - 1)).toBeLessThan(0.03);
  expect(Math.abs(after.signal / before.signal - 1)).toBeLessThan(0.04);
  expect(redesignProtocol(protocol, { scanner, varyGradient }).protocol).toBe(protocol);
});

test('an adiabatic pulse is kept, with the reason', () => {
  const pulse = design({
    type: 'inversion',
    method: 'hyperbolic-secant',
    timeBandwidth: 10,
    durationMs: 10,
    rasterUs: 20,
  });
  const { protocol, changes } = redesignProtocol({ ...CLASSIC, preparations: [{ pulse, leadMs: 200 }] });
  expect([protocol.preparations[0].pulse, changes[0].keptBecause]).toEqual([pulse, expect.stringMatching(/adiabatic/)]);
});

test('pulses imported from GE files are redesigned too, and blocks are kept', () => {
  const imported = (pulse) => importPulse(exportPulse(pulse, 'ge').files, { type: pulse.request.type });
  const train = { ...CLASSIC, excitation: imported(CLASSIC.excitation), refocusing: imported(CLASSIC.refocusing) };
  expect(redesignProtocol(train).changes.map(({ keptBecause }) => keptBecause)).toEqual([undefined, undefined]);
  const blocks = trainOf(block('excitation', 90), block('refocusing', 180));
  expect(redesignProtocol(blocks).protocol).toBe(blocks);
});

test('a match that saves nothing does not end the search', () => {
  const sinc = design({ type: 'refocusing', method: 'windowed-sinc', timeBandwidth: 4, rasterUs: 20 });
  const refocusing = importPulse(exportPulse(sinc, 'ge').files, { type: 'refocusing' });
  const { protocol } = redesignProtocol(trainOf(block('excitation', 90), refocusing));
  expect(energyOf(protocol.refocusing) / energyOf(sinc)).toBeLessThan(0.97);
});

test('a matched pair stays matched', () => {
  expect(isMatchedPair(redesignProtocol(matchedPair(), { scanner, varyGradient: true }).protocol)).toBe(true);
});

test.each(EXAMPLES)(
  'the example "$name" suits the default scanner, but for its budget',
  ({ name, requests, timing }) => {
    const [excitation, refocusing] = requests.map((request) => design(request));
    const { warnings } = simulateProtocol({ ...spinEchoOf(name, excitation, refocusing), ...timing }, scanner);
    expect(warnings.filter((warning) => !warning.startsWith('B1 rms'))).toEqual([]);
  },
);
