import { withScratch } from '../../numerics/kernels/memory.ts';
import { loadSamples } from '../../numerics/kernels/rotation.ts';
import { rotationAt, spectrumOf } from '../../numerics/kernels/spectrum.ts';
import { sliceCentres } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { toRadians } from '../../model/units.ts';
import type { Played } from '../../model/simulator/played.ts';
import { rephased } from './ripple.ts';

/** Of the duration. A curved phase does not define its slope any better than this. */
const LARGEST_SHIFT = 0.02;

/**
 * A small change of isodelay turns far-apart bands against one another by whole radians. So among the isodelays near
 * the phase slope's, this is the one at which the bands have the phases that they were given.
 */
export function alignedWithBands(request: DesignRequest, played: Played, isodelayMs: number): number {
  const centres = sliceCentres(request);
  if (centres.length < 2) return isodelayMs;
  const errors = withScratch(() => {
    const spectrum = spectrumOf(loadSamples(played), centres[0] - 1, centres[centres.length - 1] + 1);
    const phaseOf = rephased({ request, spectrum, span: played.span, isodelay: isodelayMs / request.durationMs });
    const v = new Float64Array(4);
    return centres.map((centre, k) => {
      rotationAt(spectrum, centre, v);
      return phaseOf(centre, v) - toRadians(request.bands?.phasesDeg?.[k] ?? 0);
    });
  });
  const steps = errors.slice(1).map((error, k) => error - errors[k]);
  const [sin, cos] = [Math.sin, Math.cos].map((part) => steps.reduce((sum, step) => sum + part(step), 0));
  const shift = -Math.atan2(sin, cos) / (2 * Math.PI * (centres[1] - centres[0]));
  return Math.abs(shift) <= LARGEST_SHIFT ? isodelayMs + shift * request.durationMs : isodelayMs;
}
