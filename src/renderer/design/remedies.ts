// What the result panel offers to do about a pulse.
import type { Fix } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import type { RequestInput } from '../../solver/model/request/schema.ts';
import type { ScannerProfile, ScannerWarning } from '../../solver/model/scanner.ts';
import { significant } from '../../solver/model/units.ts';

export function scannerFixes(
  { request, source }: Pulse,
  { limit, fix }: ScannerWarning,
  scanner: ScannerProfile,
): Fix[] {
  if (source || !fix) return [];
  if (limit !== 'peakLimitUt' || request.method !== 'slfrank') return [fix];
  // A stricter limit of the request's own was missed too, and the verdict offers the cure for both.
  if ((request.peakLimitUt ?? Infinity) <= scanner.peakLimitUt) return [];
  const shortest = { label: 'Find the shortest that fits', changes: { shortest: true, peakLimitUt: undefined } };
  return request.shortest || request.refocusedBy ? [fix] : [fix, shortest];
}

/** For a band placed in ppm whose edge reaches 0 ppm: the duration that puts 0 ppm in the stop band. */
export function spareCarrierFix({ request, source }: Pulse): Fix | undefined {
  const { offsetPpm, offsetHz, timeBandwidth, transitionFraction, bands, profile } = request;
  if (source || !offsetPpm || bands || profile) return undefined;
  const leastMs = (500 * (1 + transitionFraction) * timeBandwidth) / Math.abs(offsetHz);
  if (request.durationMs >= leastMs) return undefined;
  const durationMs = significant(leastMs, 2, 'up');
  return { label: `Lengthen to ${durationMs} ms`, changes: { durationMs, shortest: undefined } };
}

/** A tolerance that would bring the flip nearer its aim, unless one is set or the flip is near enough already. */
export function flipToleranceOffer({ request, report }: Pulse): number | undefined {
  // Near 180° the response hardly changes with flip: 1° there is a ripple of 0.008 %, and doubles the energy.
  const toleranceDeg = request.flipDeg > 150 ? 5 : 1;
  const errorDeg = Math.max(request.flipDeg - report.minFlipDeg, report.maxFlipDeg - request.flipDeg);
  return request.flipToleranceDeg === undefined && errorDeg > toleranceDeg ? toleranceDeg : undefined;
}

/** The same bandwidth for twice as long, which leaves room for the refocusing pulse's phase to be cancelled. */
export function matchingExcitation({ request, asked }: Pulse): RequestInput {
  const { timeBandwidth, durationMs, sliceMm, nucleus, offsetHz, bands } = request;
  return {
    ...{ type: 'excitation', timeBandwidth: 2 * timeBandwidth, durationMs: 2 * durationMs },
    ...{ sliceMm, nucleus, offsetHz, bands, refocusedBy: asked },
  };
}
