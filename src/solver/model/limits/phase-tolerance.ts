import type { DesignRequest } from '../request/schema.ts';
import { DEFAULT_PHASE_TOLERANCE_DEG, hasWholeGradient } from '../request/shape.ts';
import { significant } from '../units.ts';
import { SLACK, type Rule } from './rule.ts';

/** How far the phase of Mxy, or of the echo β², may stray from its mean across a band. Nothing if it is free. */
export function phaseToleranceDegOf(request: DesignRequest): number | undefined {
  const { type, phase, phaseToleranceDeg = DEFAULT_PHASE_TOLERANCE_DEG } = request;
  const isHeld = hasWholeGradient(request) && phase === 'linear' && (type === 'excitation' || type === 'refocusing');
  return isHeld ? phaseToleranceDeg : undefined;
}

export const phaseTolerance: Rule = {
  field: 'phaseToleranceDeg',
  breach(request, { phaseErrorDeg }) {
    const limit = phaseToleranceDegOf(request) ?? Infinity;
    if (phaseErrorDeg === null || phaseErrorDeg <= SLACK * limit) return undefined;
    return `The phase strays ${significant(phaseErrorDeg)}° from its mean, and the limit is ${limit}°.`;
  },
};
