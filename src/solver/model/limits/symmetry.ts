import { passBandsOf } from '../request/geometry.ts';
import type { DesignRequest } from '../request/schema.ts';
import type { Limit } from './limits.ts';

const isMultipleOf = (value: number, step: number): boolean => Math.abs(value - step * Math.round(value / step)) < 1e-9;

/** Whether the request is its own mirror image about 0 Hz, so that a real pulse serves and half the frequencies do. */
export function isMirrored(request: DesignRequest): boolean {
  if (request.offsetHz !== 0 || request.profile || request.initialMagnetization || request.refocusedBy) return false;
  const phases = request.bands?.phasesDeg ?? [];
  return phases.every((phase, k) => isMultipleOf(phase + phases[phases.length - 1 - k], 360));
}

/** Whether β is to be real, which a pulse that equals its own conjugate reversal gives. */
export function isSymmetric(request: DesignRequest): boolean {
  if (request.phase !== 'linear' || request.type === 'excitation' || request.initialMagnetization || request.profile)
    return false;
  return passBandsOf(request).every(({ phaseDeg = 0 }) => isMultipleOf(phaseDeg, 180));
}

/** Whether only |β| is limited. */
export function isMagnitudeOnly(request: DesignRequest): boolean {
  return (
    !request.initialMagnetization &&
    !request.refocusedBy &&
    passBandsOf(request).every(({ phaseDeg }) => phaseDeg === undefined)
  );
}

export function clipLimits(limits: Limit[], from: number, to: number): Limit[] {
  return limits
    .map((limit) => ({ ...limit, from: Math.max(limit.from, from), to: Math.min(limit.to, to) }))
    .filter((limit) => limit.from <= limit.to);
}
