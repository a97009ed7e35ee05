import { complexZeros, withPhase, type ComplexArray } from '../numerics/complex.ts';
import { isodelayFromPhase } from '../analysis/figures/phase.ts';
import { playedHardPulses } from '../model/simulator/played.ts';
import { forwardSlr, pulseFromBeta } from '../numerics/polynomial/slr.ts';
import { sliceCentres } from '../model/request/geometry.ts';
import type { DesignRequest } from '../model/request/schema.ts';
import { toRadians } from '../model/units.ts';

/** Shifting a band is exact for hard pulses, so they are designed at 0 Hz, where a real pulse often serves. */
export function centred(request: DesignRequest): DesignRequest {
  return { ...request, offsetHz: 0 };
}

/** The phase that moves a pulse's band by `cycles`. It is timed from the effective centre, so the band keeps its phase. */
function carrierPhase(cycles: number, length: number, isodelayFraction: number): (sample: number) => number {
  return (sample) => -2 * Math.PI * cycles * ((sample + 0.5) / length - (1 - isodelayFraction));
}

/** A copy of a centred pulse (or β) at each of the request's slices, added up. Held samples are raised by what holding costs. */
export function placeBands(
  centred: ComplexArray,
  request: DesignRequest,
  isodelayFraction: number,
  held = false,
): ComplexArray {
  const { length } = centred.re;
  const sum = complexZeros(length);
  sliceCentres(request).forEach((centre, band) => {
    const carrier = carrierPhase(centre, length, isodelayFraction);
    const copy = withPhase(centred, (j) => carrier(j) + toRadians(request.bands?.phasesDeg?.[band] ?? 0));
    const half = (Math.PI * centre) / length;
    const gain = held && half !== 0 ? half / Math.sin(half) : 1;
    for (let j = 0; j < length; j++) {
      sum.re[j] += gain * copy.re[j];
      sum.im[j] += gain * copy.im[j];
    }
  });
  return sum;
}

const reversed = ({ re, im }: ComplexArray): ComplexArray => ({ re: re.toReversed(), im: im.toReversed() });

/** One slice's pulse at every slice. Adding the βs, rather than the pulses, allows for the bands' effect on one another. */
export function repeatAtBands(request: DesignRequest, single: ComplexArray): ComplexArray {
  // β's coefficients run backwards in time.
  const inTime = reversed(forwardSlr(single).b);
  const isodelayMs = isodelayFromPhase({ ...request, bands: undefined }, playedHardPulses(request, single));
  return pulseFromBeta(reversed(placeBands(inTime, request, isodelayMs / request.durationMs)));
}
