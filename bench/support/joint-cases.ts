// Published problems for the joint method, each with the duration (ms) or energy (µT²·ms) that the prototype reached.
import { challengeRequest } from '../../scripts/support/challenge-cases.ts';
import type { RequestInput } from '../../src/solver/index.ts';

type Row = NonNullable<RequestInput['spectrum']>[number];

const row = (fromHz: number, toHz: number, flipDeg = 0): Row => ({ fromHz, toHz, flipDeg });

const SPECTRAL = {
  type: 'excitation',
  gradientShape: 'optimised',
  widthTolerance: 0.02,
  phaseToleranceDeg: 4,
  gradientLimitMtPerM: 50,
  slewLimitTPerMPerS: 200,
} as const;

const WATER: RequestInput = {
  ...SPECTRAL,
  sliceMm: 10,
  fovMm: 120,
  transitionFraction: 0.486,
  passRipple: 0.04,
  stopRipple: 0.025,
  spectrum: [{ ...row(-274.6, -185.2), ripple: 0.04 }, row(-31.9, 31.9, 30)],
};
const CARBON: RequestInput = { ...SPECTRAL, nucleus: '13C', sliceMm: 5, fovMm: 60, passRipple: 0.03 };
const ROBUST = { phase: 'free', gradientShape: 'none' } as const;

export const JOINT_CASES: [name: string, prototype: number, request: RequestInput][] = [
  ['diffusion-3x2', 2.084, challengeRequest('diffusion', 3, 2)],
  ['diffusion-5x1.25', 2.788, challengeRequest('diffusion', 5, 1.25)],
  ['echo-train-12x2', 3.192, challengeRequest('echo train', 12, 2)],
  ['echo-train-12x1', 5.168, challengeRequest('echo train', 12, 1)],
  ['water-least-energy', 1.08, { ...WATER, durationMs: 8.608 }],
  ['water-shortest', 4.068, { ...WATER, shortest: true, peakLimitUt: 5.61 }],
  [
    'lactate',
    127.4,
    {
      ...CARBON,
      transitionFraction: 0.486,
      stopRipple: 0.024,
      durationMs: 23.888,
      spectrum: [row(-229.6, -165.4), row(-60.7, 35.7), row(40.4, 104.6), row(165.4, 229.6, 90)],
    },
  ],
  [
    'pyruvate',
    101.5,
    {
      ...CARBON,
      sliceMm: 12.5,
      fovMm: 150,
      transitionFraction: 0.972,
      widthTolerance: 0.05,
      passRipple: 0.02,
      stopRipple: 0.012,
      durationMs: 20.568,
      spectrum: [row(-449.6, -128.5), row(-32.1, 32.1, 90), row(128.5, 449.6)],
    },
  ],
  [
    'two-metabolites',
    2.592,
    {
      ...CARBON,
      transitionFraction: 0.648,
      stopRipple: 0.04,
      shortest: true,
      peakLimitUt: 6.3,
      spectrum: [row(-229.6, -165.4, 6), row(165.4, 229.6, 12)],
    },
  ],
  [
    'robust-inversion',
    2.848,
    {
      ...ROBUST,
      type: 'inversion',
      profile: [row(-616, 616, 180)],
      b1Range: { min: 0.7, max: 1.3 },
      passRipple: 0.028,
      peakLimitUt: 20,
      shortest: true,
    },
  ],
  [
    'robust-excitation',
    127,
    {
      ...ROBUST,
      type: 'excitation',
      profile: [row(-200, 200, 90)],
      b1Range: { min: 0.6, max: 1.4 },
      passRipple: 0.03,
      peakLimitUt: 22,
      durationMs: 6,
    },
  ],
];
