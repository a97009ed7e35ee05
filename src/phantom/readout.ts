// What is measured, and on which grid. The scanner plays no part, so the analysis can find the same grid again.
import { InputError } from '../solver/model/errors.ts';
import { mmPerCycle, reachOf, sliceGradientMtPerM } from '../solver/model/request/geometry.ts';
import type { DesignRequest, PulseType } from '../solver/model/request/schema.ts';
import { isSelective } from '../solver/model/request/shape.ts';
import { hzPerMm, significant } from '../solver/model/units.ts';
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

/** What the user asks for: a slice's field of view, or a sweep's span. */
export interface Extent {
  fovMm?: number;
  spanHz?: number;
}

const LEAST_FOV_IN_REACHES = 2.2;
/** A sweep takes one shot a point, so it has fewer. */
const LEAST_USUAL_POINTS = { slice: 256, sweep: 64 };

/**
 * A pulse that is not slice-selective is measured without a gradient, by a sweep of its frequency. The grid and the
 * fit still count in mm, of which each stands for this many Hz; users are shown Hz.
 */
export function sweepHzPerMm(request: DesignRequest): number | undefined {
  return isSelective(request) ? undefined : nominalHzPerMm(request);
}

export function nominalHzPerMm(request: DesignRequest): number {
  return hzPerMm(sliceGradientMtPerM(request), request.nucleus);
}

/** A profile ripples about once a cycle, and has next to no detail finer than a third of one. */
export function usualReadout(request: DesignRequest, { fovMm: askedMm, spanHz }: Extent = {}): Readout {
  const slope = sweepHzPerMm(request);
  const reachMm = reachOf(request) * mmPerCycle(request);
  const wantedMm = Math.max(8 * request.sliceMm, 2 * reachMm + 4 * request.sliceMm, LEAST_FOV_IN_REACHES * reachMm);
  const usualMm = significant(wantedMm, 2, 'up');
  const fovMm = (spanHz && slope ? spanHz / slope : askedMm) ?? usualMm;
  const points = 2 ** Math.ceil(Math.log2((3 * fovMm) / mmPerCycle(request)));
  const least = LEAST_USUAL_POINTS[slope ? 'sweep' : 'slice'];
  return { fovMm, points: Math.min(Math.max(points, least), MAX_READOUT_POINTS) };
}

/** Refuses a readout that would cut off the profile or blur it. */
export function planReadout(request: DesignRequest, asked: Extent & { points?: number }): Readout {
  const usual = usualReadout(request, asked);
  const { fovMm } = usual;
  const slope = sweepHzPerMm(request);
  const [name, unit, field] = slope ? ['span', 'Hz', 'spanHz'] : ['field of view', 'mm', 'fovMm'];
  const shown = (mm: number, digits = 6, direction?: 'up' | 'down'): string =>
    `${significant(mm * (slope ?? 1), digits, direction)} ${unit}`;
  const leastFovMm = LEAST_FOV_IN_REACHES * reachOf(request) * mmPerCycle(request);
  if (fovMm < leastFovMm) {
    const problem = `A ${name} of ${shown(fovMm)} cuts off the profile`;
    throw new InputError(`${problem}. Use at least ${shown(leastFovMm, 2, 'up')}.`, { field });
  }
  const points = asked.points ?? usual.points;
  const leastPoints = 4 * Math.ceil(fovMm / mmPerCycle(request) / 2);
  if (points < leastPoints) {
    const narrower = `a ${name} of at most ${shown((points * mmPerCycle(request)) / 2, 2, 'down')}`;
    const advice = leastPoints <= MAX_READOUT_POINTS ? `at least ${leastPoints} points, or ${narrower}` : narrower;
    throw new InputError(`${points} points over ${shown(fovMm)} would blur the profile. Use ${advice}.`, {
      field: 'points',
    });
  }
  return { fovMm, points };
}

/** As after `fftshift`: the point at index ⌊points/2⌋ is the isocentre. */
export function positionsMm({ fovMm, points }: Readout): number[] {
  return Array.from({ length: points }, (_, j) => ((j - (points >> 1)) * fovMm) / points);
}
