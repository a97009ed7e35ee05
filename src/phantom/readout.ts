// What is measured, and on which grid. The scanner plays no part, so the analysis can find the same grid again.
import { InputError } from '../solver/model/errors.ts';
import { reachOf } from '../solver/model/request/geometry.ts';
import type { DesignRequest, PulseType } from '../solver/model/request/schema.ts';
import { significant } from '../solver/model/units.ts';
import { MAX_READOUT_POINTS } from './options.ts';

export type ScanKind = 'gradient echo' | 'crushed spin echo' | 'prepared scan';

export const SCAN_OF_TYPE: Record<PulseType, ScanKind> = {
  excitation: 'gradient echo',
  refocusing: 'crushed spin echo',
  saturation: 'prepared scan',
  inversion: 'prepared scan',
};

export interface Readout {
  fovMm: number;
  points: number;
}

/** A profile ripples about once in this distance, and has next to no detail finer than a third of it. */
export function mmPerCycle({ sliceMm, timeBandwidth }: DesignRequest): number {
  return sliceMm / timeBandwidth;
}

export function usualReadout(request: DesignRequest, askedFovMm?: number): Readout {
  const reachMm = reachOf(request) * mmPerCycle(request);
  const fovMm = askedFovMm ?? significant(Math.max(8 * request.sliceMm, 2 * reachMm + 4 * request.sliceMm), 2, 'up');
  const points = 2 ** Math.ceil(Math.log2((3 * fovMm) / mmPerCycle(request)));
  return { fovMm, points: Math.min(Math.max(points, 256), MAX_READOUT_POINTS) };
}

/** Refuses a readout that would cut off the profile or blur it. */
export function planReadout(request: DesignRequest, asked: Partial<Readout>): Readout {
  const usual = usualReadout(request, asked.fovMm);
  const { fovMm } = usual;
  const leastFovMm = significant(2.2 * reachOf(request) * mmPerCycle(request), 2, 'up');
  if (fovMm < leastFovMm) {
    const problem = `A field of view of ${fovMm} mm cuts off the profile`;
    throw new InputError(`${problem}. Use at least ${leastFovMm} mm.`, { field: 'fovMm' });
  }
  const points = asked.points ?? usual.points;
  const leastPoints = 4 * Math.ceil(fovMm / mmPerCycle(request) / 2);
  if (points < leastPoints) {
    const narrower = `a field of view of at most ${significant((points * mmPerCycle(request)) / 2, 2, 'down')} mm`;
    const advice = leastPoints <= MAX_READOUT_POINTS ? `at least ${leastPoints} points, or ${narrower}` : narrower;
    throw new InputError(`${points} points over ${fovMm} mm would blur the profile. Use ${advice}.`, {
      field: 'points',
    });
  }
  return { fovMm, points };
}

/** As after `fftshift`: the point at index ⌊points/2⌋ is the isocentre. */
export function positionsMm({ fovMm, points }: Readout): number[] {
  return Array.from({ length: points }, (_, j) => ((j - (points >> 1)) * fovMm) / points);
}
