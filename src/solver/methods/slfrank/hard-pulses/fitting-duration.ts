import { peakLimitOf } from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { hzPerUt } from '../../../model/units.ts';
import { energyOf, peakOf } from '../../../numerics/complex.ts';
import type { HardSolution } from './solution.ts';

/** Where the solution's own peak and energy would just fit. Both fall as 1/duration. */
export function fittingDurationMs(request: DesignRequest, { samples }: HardSolution): number {
  const energyUt2Ms =
    (energyOf(samples) * request.samples) / (2e-3 * Math.PI * hzPerUt(request.nucleus)) ** 2 / request.durationMs;
  const peakStretch = peakOf(samples) / (peakLimitOf(request, request.samples) ?? Infinity);
  return request.durationMs * Math.max(0.8 * peakStretch, energyUt2Ms / (request.energyLimitUt2Ms ?? Infinity));
}
