// Small joint requests, which take a second or two.
import type { RequestInput } from '../../../../src/solver/index.ts';

const SMALL = {
  effort: 'quick',
  sliceMm: 10,
  fovMm: 40,
  transitionFraction: 0.7,
  passRipple: 0.05,
  stopRipple: 0.05,
  widthTolerance: 0.05,
  gradientLimitMtPerM: 30,
  slewLimitTPerMPerS: 150,
  rasterUs: 10,
} as const;

export const TWO_BANDS: RequestInput = {
  ...SMALL,
  type: 'refocusing',
  phase: 'free',
  gradientShape: 'optimised',
  bands: { count: 2, separationMm: 22 },
  fovMm: 50,
  shortest: true,
  peakLimitUt: 15,
};

export const WATER: RequestInput = {
  ...SMALL,
  type: 'excitation',
  gradientShape: 'optimised',
  spectrum: [
    { fromHz: -480, toHz: -400, flipDeg: 0 },
    { fromHz: -20, toHz: 20, flipDeg: 20 },
  ],
  durationMs: 4,
};

export const ROBUST: RequestInput = {
  effort: 'quick',
  type: 'inversion',
  phase: 'free',
  gradientShape: 'none',
  profile: [{ fromHz: -150, toHz: 150, flipDeg: 180 }],
  b1Range: { min: 0.6, max: 1.4 },
  passRipple: 0.03,
  peakLimitUt: 15,
  durationMs: 4,
  rasterUs: 10,
};
