// Samples that are held for a dwell repeat a slice, faintly, wherever the gradient turns spins a whole cycle in one.
import { mmPerCycle, reachOf } from '../request/geometry.ts';
import type { DesignRequest } from '../request/schema.ts';
import { isSelective } from '../request/shape.ts';
import { hzPerMm } from '../units.ts';

/** How far from a slice its first ghost lies. */
export function ghostDistanceMm({ rasterUs, nucleus }: DesignRequest, gradientMtPerM: number): number {
  return 1e6 / rasterUs / hzPerMm(gradientMtPerM, nucleus);
}

/** The strongest gradient that keeps every ghost outside the field of view. */
export function ghostFreeMtPerM(request: DesignRequest): number {
  if (request.fovMm === undefined || request.profile || !isSelective(request)) return Infinity;
  return ghostDistanceMm(request, 1) / (request.fovMm / 2 + reachOf(request) * mmPerCycle(request));
}
