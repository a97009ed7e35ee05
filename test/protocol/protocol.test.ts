import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { budgetOf } from '../../src/protocol/budget.ts';
import { checkPlayable } from '../../src/protocol/checks.ts';
import { flipsInWords, parseFlips } from '../../src/protocol/flips.ts';
import { placed, placeFor } from '../../src/protocol/places.ts';
import { simulateProtocol } from '../../src/protocol/simulate.ts';
import { differencesOf } from '../../src/protocol/wording.ts';
import { design } from '../../src/solver/design.ts';
import { DEFAULT_SCANNER } from '../../src/solver/model/scanner.ts';
import { block, classicTrain, crushedEchoes, energyOf, trainOf } from './support.ts';

const CLASSIC = classicTrain({ flipsDeg: [160, 120, 90], slices: 12 });
const warningsOf = (changes) => simulateProtocol({ ...CLASSIC, ...changes }, DEFAULT_SCANNER).warnings.join('\n');

describe('the budget', () => {
  test('B1 rms is that of the samples, scaled to each flip', () => {
    const inversion = block('inversion', 180);
    const scaled = [160, 120, 90].reduce((sum, flipDeg) => sum + (flipDeg / 180) ** 2, 0);
    const energy = energyOf(inversion) + energyOf(CLASSIC.excitation) + scaled * energyOf(CLASSIC.refocusing);
    const { b1RmsUt } = budgetOf({ ...CLASSIC, preparations: [{ pulse: inversion, leadMs: 50 }] });
    expect(b1RmsUt / Math.sqrt((12 * energy) / 2000)).toBeCloseTo(1, 4);
  });

  test('the most slices and the shortest TR fit, and one step further does not', () => {
    const limits = fc.double({ min: 0.5, max: 12, noNaN: true });
    fc.assert(
      fc.property(limits, fc.integer({ min: 1, max: 80 }), (b1RmsLimitUt, slices) => {
        const protocol = { ...CLASSIC, b1RmsLimitUt, slices };
        const { mostSlices, shortestTrMs, trainMs } = budgetOf(protocol);
        const fits = (changes) => {
          const changed = { ...protocol, ...changes };
          return budgetOf(changed).b1RmsUt <= b1RmsLimitUt + 1e-9 && changed.slices * trainMs <= changed.trMs + 1e-6;
        };
        expect([fits({ slices: mostSlices }), fits({ slices: mostSlices + 1 })]).toEqual([true, false]);
        expect([fits({ trMs: shortestTrMs }), fits({ trMs: 0.999 * shortestTrMs })]).toEqual([true, false]);
      }),
      { seed: 1 },
    );
  });

  test('the TR that a warning names ends the warning', () => {
    const trMs = Number(/TR of at least ([\d.]+) ms/.exec(warningsOf({ b1RmsLimitUt: 0.7 }))![1]);
    expect(warningsOf({ b1RmsLimitUt: 0.7, trMs })).toBe('');
  });
});

test.each([
  [{ refocusing: design({ ...CLASSIC.refocusing.asked, sliceMm: 3 }) }, /echoes are [23]\.\d+ mm thick/],
  [{ slices: 100 }, /no time for 100 slices/],
  [{ echoSpacingMs: 5 }, /first refocusing pulse does not fit/],
  [{ t1Ms: 100, t2Ms: 1000 }, /swapped/],
  [{ flipsDeg: [270] }, /^Refocusing: .*µT/],
  [{ crusherCycles: 1, flipsDeg: [60, 60, 60] }, /stray signal/],
  [{ excitation: CLASSIC.refocusing, refocusing: CLASSIC.excitation }, /Check their roles/],
])('a risk is named: case %#', (changes, warning) => expect(warningsOf(changes)).toMatch(warning));

describe('under a gradient that varies', () => {
  const limits = { peakLimitUt: 8, gradientLimitMtPerM: 40, slewLimitTPerMPerS: 150 };
  const refocusing = design({ type: 'refocusing', timeBandwidth: 3, sliceMm: 7.5, verse: true, ...limits });

  test('the loss off resonance is that of isochromats, and is named', () => {
    const train = { ...CLASSIC, refocusing, flipsDeg: [180] };
    const signalAt = (hz: number) => {
      const spins = Array.from({ length: 81 }, (_, k) => crushedEchoes(train, 0.15 * (k - 40), hz)[0]);
      return Math.hypot(...[0, 1].map((part) => spins.reduce((sum, mxy) => sum + mxy[part], 0)));
    };
    const { offResonanceLoss, warnings } = simulateProtocol(train);
    expect(offResonanceLoss).toBeCloseTo(1 - signalAt(100) / signalAt(0), 2);
    expect(warnings.join()).toMatch(/100 Hz off resonance the train loses/);
    expect(simulateProtocol(CLASSIC).offResonanceLoss).toBeNull();
  });

  test("a pulse's own risks stay with it in a protocol", () => {
    const sensitive = { ...refocusing, report: { ...refocusing.report, delayedStopRipple: 0.12 } };
    expect(warningsOf({ refocusing: sensitive })).toMatch(/Refocusing: A gradient 2 µs early or late .* to 12 %/);
  });
});

test('pulses that overlap are refused, with the field to change', () => {
  const refusal = (field) => expect.objectContaining({ field });
  expect(() => warningsOf({ echoSpacingMs: 3 })).toThrow(refusal('echoSpacingMs'));
  const preparations = [{ pulse: CLASSIC.refocusing, leadMs: 2 }];
  expect(() => warningsOf({ preparations })).toThrow(refusal('preparations.0.leadMs'));
});

test('a pulse goes to the role of its type, and added preparations never overlap', () => {
  const inversion = block('inversion', 180);
  let protocol = trainOf(block('excitation', 90), block('refocusing', 180));
  expect([CLASSIC.refocusing, inversion].map((pulse) => placeFor(protocol, pulse))).toEqual(['refocusing', 0]);
  for (const pulse of [inversion, inversion, CLASSIC.refocusing, CLASSIC.refocusing])
    protocol = placed(protocol, protocol.preparations.length, pulse);
  expect(() => checkPlayable(protocol)).not.toThrow();
  expect(placeFor(protocol, inversion)).toBe(0);
  expect(() => placed(protocol, 4, inversion)).toThrow(/at most 4/);
});

test('the least spacing is where the pulses touch', () => {
  const blocks = trainOf(block('excitation', 90), block('refocusing', 180));
  expect(simulateProtocol(blocks).leastEchoSpacingMs).toBeCloseTo(0.2, 3);
});

test('a comparison says what else differs', () => {
  const [first, second] = [CLASSIC, { ...CLASSIC, trMs: 900 }].map((protocol) => ({
    protocol,
    figures: simulateProtocol(protocol),
  }));
  expect(differencesOf(first, first)).toEqual([]);
  expect(differencesOf(first, second)).toEqual(['the TR goes from 2000 ms to 900 ms']);
  expect(second.figures.steadyMeanCentre).toBeLessThan(0.8 * first.figures.steadyMeanCentre!);
});

describe('flips as they are typed', () => {
  test.each([
    ['180, 120 x 2', [180, 120, 120]],
    ['180°;120°×2', [180, 120, 120]],
    ['[180,120,120]', [180, 120, 120]],
    ['180\t120.5\n120', [180, 120.5, 120]],
    ['120,5 130,5', [120.5, 130.5]],
    ['180,140,120 x 2', [180, 140, 120, 120]],
    ['180 140,120,100', [180, 140, 120, 100]],
    ['120,5 x 2', [120.5, 120.5]],
    ['120,90', [120, 90]],
    ['60 to 120 x 3', [60, 90, 120]],
  ])('%j', (text, flipsDeg) => {
    expect(parseFlips(text)).toEqual(flipsDeg);
    expect(parseFlips(flipsInWords(flipsDeg))).toEqual(flipsDeg);
  });

  test.each([
    ['', /one flip for each echo/],
    ['120 x', /not a flip/],
    ['-30', /not a flip/],
    ['60 to 120', /number of echoes/],
    ['400', /at most 270°/],
    ['120 x 99999999999', /at most 512/],
  ])('%j is refused', (text, message) => expect(() => parseFlips(text)).toThrow(message));
});
