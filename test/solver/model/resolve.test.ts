import { describe, expect, it } from 'vitest';
import { applyChanges, InputError, resolveRequest } from '../../../src/solver/index.ts';

const SLICE = { type: 'excitation', timeBandwidth: 8 };
const row = (fromHz, toHz, flipDeg) => ({ fromHz, toHz, flipDeg });

function refusalOf(input) {
  try {
    resolveRequest(input);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error;
  }
  throw new Error('It was not refused.');
}

describe('a request that cannot work', () => {
  it.each([
    [{ timeBandwidth: 1 }, /the least is about 1.96/],
    [
      { timeBandwidth: 64, samples: 64 },
      /workable range is 68 to 1024 samples, or a time-bandwidth product from 1.95 to 60/,
    ],
    [{ timeBandwidth: 40, durationMs: 0.2, rasterUs: 10 }, /10 µs raster is too coarse/],
    [{ offsetHz: 120_000, durationMs: 1 }, /4 µs raster is too coarse/],
    [{ durationMs: 900, rasterUs: 1 }, /limit is 32768/],
    [{ samples: 1e6 }, /at most 1024/],
    [{ samples: 512, method: 'slfrank-paper' }, /at most 256/],
    [{ passRipple: 2 }, /for 2 % use 0.02/],
    [{ durationMs: -1 }, /at least 0.02 ms/],
    [{ flipDeg: 180 }, /type to inversion/],
    [{ type: 'saturation', flipDeg: 5 }, /no pulse at all would pass/],
    [{ offsetPpm: -3.45 }, /needs fieldT/],
    [{ offsetPpm: -3.45, fieldT: 3, offsetHz: 100 }, /gives -440.7 Hz/],
    [{ bands: { count: 2, separationMm: 5 } }, /run into each other/],
    [{ bands: { count: 3, separationMm: 30, phasesDeg: [0, 90] } }, /3 bands but 2 phases/],
    [{ bands: { count: 8, separationMm: 500 }, rasterUs: 0.5 }, /limit is 1024/],
    [{ gradientLimitMtPerM: 5 }, /needs 9.39 mT\/m/],
    [{ phase: 'free', method: 'slr' }, /Only the slfrank method/],
    [{ phase: 'minimum', isodelayFraction: 0.3 }, /linear-phase excitation/],
    [{ shortest: true }, /needs a limit/],
    [{ verse: true }, /needs peakLimitUt/],
    [{ initialMagnetization: [0, 0, 0] }, /no direction/],
  ])('%j is refused with a fix that is accepted', (changes, message) => {
    const input = { ...SLICE, ...changes };
    const error = refusalOf(input);
    expect(error.message).toMatch(message);
    expect(() => resolveRequest(applyChanges(input, error.fix.changes))).not.toThrow();
  });

  it.each([
    [[], /JSON object/],
    [{ timeBandwidth: 8 }, /type is missing. Use one of: excitation/],
    [{ ...SLICE, tbw: 4 }, /Did you mean "timeBandwidth"/],
    [{ ...SLICE, flipdeg: 4 }, /Did you mean "flipDeg"/],
    [{ ...SLICE, samples: 64.5 }, /whole number/],
    [{ ...SLICE, durationMs: '3,2' }, /must be a number/],
    [{ ...SLICE, durationMs: NaN }, /must be a number/],
    [{ ...SLICE, bands: { count: 2, gap: 3, separationMm: 20 } }, /bands has no field "gap"/],
    [{ type: 'excitation', profile: [row(0, 500, 30), row(400, 900, 0)] }, /overlap/],
  ])('%j is refused with its cause', (input, message) => expect(refusalOf(input).message).toMatch(message));
});

it.each([
  [1.5, -220.3],
  [3, -440.7],
])('puts −3.45 ppm at %s T at %s Hz', (fieldT, hz) => {
  expect(resolveRequest({ ...SLICE, offsetPpm: -3.45, fieldT }).request.offsetHz).toBeCloseTo(hz, 1);
});

it('leaves a resolved request as it is', () => {
  const { request } = resolveRequest({ type: 'saturation', timeBandwidth: 5, offsetPpm: -3.45, fieldT: 3 });
  expect(request).toMatchObject({ phase: 'maximum', flipDeg: 90, durationMs: 4, rasterUs: 4, samples: 64 });
  expect(resolveRequest(request)).toEqual({ request, notes: [] });
});
