import { RAMP_SLEW_T_PER_M_PER_S } from '../../model/gradient.ts';
import type { Pulse } from '../../model/pulse.ts';
import type { RequestInput } from '../../model/request/schema.ts';
import { significant } from '../../model/units.ts';

/** How far a gradient that is designed with the RF must keep its stop band, in slices. */
const FOV_SLICES = 20;

/**
 * The request for the least energy within an adiabatic pulse's own limits: its bands, B1 range, duration and peak,
 * and a varying gradient's strength and slew.
 */
export function optimisedRequestFor({ request, report, waveform }: Pulse): RequestInput {
  const { familyOrder, samples, shortest, filter, timeBandwidth, transitionFraction, flipDeg, ...kept } = request;
  const atLeast = (limit: number | undefined, reached: number): number => limit ?? significant(reached, 3, 'up');
  return {
    ...kept,
    ...(!request.profile && { timeBandwidth, transitionFraction, flipDeg }),
    method: 'slfrank',
    phase: 'free',
    peakLimitUt: atLeast(request.peakLimitUt, report.peakUt),
    ...(waveform?.gradientMtPerM && {
      gradientShape: 'optimised',
      fovMm: request.fovMm ?? FOV_SLICES * request.sliceMm,
      gradientLimitMtPerM: atLeast(request.gradientLimitMtPerM, report.gradientMtPerM),
      slewLimitTPerMPerS: atLeast(request.slewLimitTPerMPerS, Math.max(report.slewTPerMPerS, RAMP_SLEW_T_PER_M_PER_S)),
    }),
  };
}
