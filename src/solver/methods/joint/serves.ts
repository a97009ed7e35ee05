// Which requests the joint method designs. This loads no solver, so a window may ask it.
import type { RequestInput } from '../../model/request/schema.ts';
import { hasWholeGradient } from '../../model/request/shape.ts';

/** Under this ratio of B1, the SLfRank search serves as well, and sooner. */
const WIDE_B1_RATIO = 1.5;

/**
 * A pulse without a gradient, over a wide range of B1, that has only its flip to hold. The shape must be spelled out:
 * a request from before that field existed keeps its hard pulses.
 */
function isRobust(asked: RequestInput): boolean {
  const { method = 'slfrank', b1Range, phase, profile, timeBandwidth, initialMagnetization, refocusedBy } = asked;
  if (!b1Range || asked.gradientShape !== 'none' || method !== 'slfrank') return false;
  const holdsPhase = phase === 'linear' || profile?.some(({ phaseDeg }) => phaseDeg !== undefined);
  return (
    b1Range.max / b1Range.min >= WIDE_B1_RATIO &&
    !holdsPhase &&
    !initialMagnetization &&
    !refocusedBy &&
    (Boolean(profile) || !timeBandwidth || phase === 'free')
  );
}

export const isJoint = (asked: RequestInput): boolean => hasWholeGradient(asked) || isRobust(asked);
