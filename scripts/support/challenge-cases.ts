// The 31 refocusing pulses of the ISMRM 2016 RF pulse design challenge, phase II.
import type { RequestInput } from '../../src/solver/index.ts';
import { significant } from '../../src/solver/model/units.ts';

const KINDS = {
  'echo train': {
    counts: [8, 10, 12, 14],
    thicknessesMm: [0.5, 1, 1.5, 2],
    transition: 0.57511,
    limits: { fovMm: 240, energyLimitUt2Ms: 234.667, phase: 'linear', phaseToleranceDeg: 0.573 },
  },
  diffusion: {
    counts: [3, 4, 5],
    thicknessesMm: [1, 1.25, 1.5, 1.75, 2],
    transition: 0.43133,
    limits: { fovMm: 120, energyLimitUt2Ms: 768, phase: 'free' },
  },
} as const;

export type ChallengeKind = keyof typeof KINDS;

/** The challenge's stop band starts one step of its grid late, and a step is this share of the thickness. */
const GRID_STEP = 1 / 40;

export function challengeRequest(kind: ChallengeKind, count: number, thicknessMm: number): RequestInput {
  const { transition, limits } = KINDS[kind];
  return {
    type: 'refocusing',
    gradientShape: 'optimised',
    shortest: true,
    sliceMm: significant((1 + GRID_STEP) * thicknessMm, 8),
    transitionFraction: significant((transition + GRID_STEP) / (1 + GRID_STEP), 4),
    widthTolerance: 1,
    passRipple: 0.03,
    stopRipple: 0.02,
    bands: { count, separationMm: limits.fovMm / count },
    peakLimitUt: 18,
    gradientLimitMtPerM: 80,
    slewLimitTPerMPerS: 200,
    ...limits,
  };
}

export const CHALLENGE_CASES = (Object.keys(KINDS) as ChallengeKind[]).flatMap((kind) =>
  KINDS[kind].counts.flatMap((count) => KINDS[kind].thicknessesMm.map((thicknessMm) => ({ kind, count, thicknessMm }))),
);
