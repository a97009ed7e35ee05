// VERSE within a limit on nerve stimulation, which the ramps outside the pulse and the slews inside it share.
import { stimulationOf } from '../../../model/gradient.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { strongestRampMtPerM } from '../../../model/request/workable.ts';
import type { Retimed, VerseLimits } from './retime.ts';

/** Shares of the strongest ramp. Weaker ends leave more of the limit for the slews next to them. */
const END_SHARES = [0.98, 0.85, 0.7, 0.5];
const BISECTIONS = 10;

/** The shortest re-timing found over the ends' gradient and the slew. A slew near 0 always serves. */
export function withinStimulation(
  request: DesignRequest,
  limits: VerseLimits,
  retime: (limits: VerseLimits) => Retimed,
): Retimed {
  const { stimulationLimit = Infinity } = request;
  const isSafe = ({ gradientMtPerM, dwellUs }: Retimed): boolean =>
    stimulationOf(gradientMtPerM, dwellUs, request).peak <= stimulationLimit;
  const fastest = retime(limits);
  if (isSafe(fastest)) return fastest;

  const strongest = Math.min(strongestRampMtPerM(request), limits.gradientLimitMtPerM);
  const safe: Retimed[] = [];
  for (const share of END_SHARES) {
    for (
      let k = 0, low = 0, high = 2 * limits.slewLimitTPerMPerS;
      k < BISECTIONS && low < limits.slewLimitTPerMPerS;
      k++
    ) {
      const slewLimitTPerMPerS = (low + high) / 2;
      const tried = retime({ ...limits, slewLimitTPerMPerS, endLimitMtPerM: share * strongest });
      if (isSafe(tried)) {
        safe.push(tried);
        low = slewLimitTPerMPerS;
      } else high = slewLimitTPerMPerS;
    }
  }
  return safe.sort((first, second) => first.reHz.length - second.reHz.length)[0] ?? fastest;
}
