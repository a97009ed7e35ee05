import type { DesignRequest } from '../../../model/request/schema.ts';
import { DEFAULT_NERVE_MODEL, rampStimulation } from '../../../model/stimulation.ts';
import { areaOf, equalSteps } from '../resample.ts';
import type { Lobe } from '../sketch.ts';

/** The slew at which a swing of this size is within the limits on slew and stimulation. */
export function usableSlew(request: DesignRequest, swingMtPerM: number): number {
  const { slewLimitTPerMPerS = 1, stimulationLimit = Infinity, nerveModel = DEFAULT_NERVE_MODEL } = request;
  let slew = 0.98 * slewLimitTPerMPerS;
  while (rampStimulation(swingMtPerM, slew, nerveModel) > stimulationLimit) slew *= 0.95;
  return slew;
}

function slewFor(request: DesignRequest, area: number): number {
  const { gradientLimitMtPerM = Infinity, slewLimitTPerMPerS = 1 } = request;
  return usableSlew(request, 2 * Math.min(gradientLimitMtPerM, Math.sqrt(area * slewLimitTPerMPerS)));
}

/** Of a lobe with this area, in mT/m·ms. */
export function shortestLobeMs(request: DesignRequest, area: number): number {
  const slew = slewFor(request, area);
  const top = Math.min(request.gradientLimitMtPerM ?? Infinity, Math.sqrt(area * slew));
  return area / top + top / slew;
}

/** The lowest trapezoid of this area and duration. One that is too short breaks the limits. */
export function trapezoid(
  request: DesignRequest,
  area: number,
  steps: number,
  durationMs = shortestLobeMs(request, area),
): Lobe {
  const slew = slewFor(request, area);
  const rampMs = (durationMs - Math.sqrt(Math.max(0, durationMs ** 2 - (4 * area) / slew))) / 2;
  const stepsMs = equalSteps(durationMs, steps);
  const shape = Float64Array.from({ length: stepsMs.length + 1 }, (_, j) =>
    Math.min(rampMs, Math.min(j, stepsMs.length - j) * stepsMs[0]),
  );
  const scale = area / areaOf({ nodesMtPerM: shape, stepsMs });
  return { pace: 'time', nodesMtPerM: shape.map((node) => scale * node), stepsMs, oneSided: true };
}
