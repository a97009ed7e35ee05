import { loadSamples } from '../../numerics/kernels/rotation.ts';
import { withScratch } from '../../numerics/kernels/memory.ts';
import { rotationAt, spectrumOf } from '../../numerics/kernels/spectrum.ts';
import type { Pulse } from '../../model/pulse.ts';
import { extentOf, hzToCycles } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { betaPhase } from './phase.ts';
import { playedPulse } from '../../model/simulator/played.ts';

/**
 * The phase that an excitation must leave for a flat echo. The crushed echo is β²·Mxy*, so it is twice the phase of
 * the refocusing pulse's β at the same distance from the slice's centre, each pulse under its own gradient.
 */
export function phaseToCancel(request: DesignRequest, partner: Pulse): (cycles: number) => number {
  const ratio = (partner.request.timeBandwidth / partner.request.sliceMm) * (request.sliceMm / request.timeBandwidth);
  const ownCentre = hzToCycles(request, request.offsetHz);
  const partnerCentre = hzToCycles(partner.request, partner.request.offsetHz);
  const across = (cycles: number): number => partnerCentre + ratio * (cycles - ownCentre);
  const { from, to } = extentOf(request);
  const margin = request.timeBandwidth;
  const spectrum = withScratch(() => {
    const simulated = spectrumOf(loadSamples(playedPulse(partner)), across(from - margin), across(to + margin));
    return { ...simulated, values: simulated.values.slice() };
  });
  const v = new Float64Array(4);
  return (cycles) => {
    // Beyond the simulated range, far out in the stop band, the phase is held.
    rotationAt(spectrum, across(Math.min(Math.max(cycles, from - margin), to + margin)), v);
    return 2 * betaPhase(cycles, v);
  };
}
