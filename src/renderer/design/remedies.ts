// What the result panel offers to do about a pulse.
import { isShortest } from '../../solver/analysis/likeness.ts';
import type { Fix } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import type { RequestInput } from '../../solver/model/request/schema.ts';
import type { ScannerProfile, ScannerWarning } from '../../solver/model/scanner.ts';
import { usualFlipToleranceDeg } from '../figures/risks.ts';

export function scannerFixes(pulse: Pulse, { limit, fix }: ScannerWarning, scanner: ScannerProfile): Fix[] {
  const { request, source } = pulse;
  if (source || !fix) return [];
  if (limit !== 'peakLimitUt' || request.method !== 'slfrank') return [fix];
  // A stricter limit of the request's own was missed too, and the verdict offers the cure for both.
  if ((request.peakLimitUt ?? Infinity) <= scanner.peakLimitUt) return [];
  const shortest = { label: 'Find the shortest that fits', changes: { shortest: true, peakLimitUt: undefined } };
  return isShortest(pulse) || request.refocusedBy ? [fix] : [fix, shortest];
}

/** A tolerance that would bring the flip nearer its aim, unless one is set or the flip is near enough already. */
export function flipToleranceOffer({ request, report }: Pulse): number | undefined {
  const toleranceDeg = usualFlipToleranceDeg(request.flipDeg);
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
