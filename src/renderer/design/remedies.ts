// What the result panel offers to do about a pulse.
import { isShortest } from '../../solver/analysis/likeness.ts';
import { usualFlipToleranceDeg } from '../../solver/analysis/risks.ts';
import type { Fix } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { durationOnRaster } from '../../solver/model/request/geometry.ts';
import type { RequestInput } from '../../solver/model/request/schema.ts';
import type { ScannerProfile, ScannerWarning } from '../../solver/model/scanner.ts';
import { hzPerMm, hzPerUt, significant } from '../../solver/model/units.ts';

export function scannerFixes(pulse: Pulse, { limit, fix }: ScannerWarning, scanner: ScannerProfile): Fix[] {
  const { request, source } = pulse;
  if (source || !fix) return [];
  const { peakLimitUt } = scanner;
  if (limit === 'peakLimitUt' && isShortest(pulse) && (request.peakLimitUt ?? Infinity) > peakLimitUt)
    return [{ label: `Limit the peak to ${peakLimitUt} µT`, changes: { peakLimitUt } }];
  if (limit !== 'peakLimitUt' || request.method !== 'slfrank') return [fix];
  // A stricter limit of the request's own was missed too, and the verdict offers the cure for both.
  if ((request.peakLimitUt ?? Infinity) <= peakLimitUt) return [];
  const shortest = { label: 'Find the shortest that fits', changes: { shortest: true, peakLimitUt: undefined } };
  return request.refocusedBy ? [fix] : [fix, shortest];
}

/** A tolerance that would bring the flip nearer its aim, unless one is set or the flip is near enough already. */
export function flipToleranceOffer({ request, report }: Pulse): number | undefined {
  const toleranceDeg = usualFlipToleranceDeg(request.flipDeg);
  const errorDeg = Math.max(request.flipDeg - report.minFlipDeg, report.maxFlipDeg - request.flipDeg);
  return request.flipToleranceDeg === undefined && errorDeg > toleranceDeg ? toleranceDeg : undefined;
}

/**
 * Twice the refocusing pulse's time-bandwidth product leaves room to cancel its phase. That takes twice as long, or
 * longer if the scanner could not play it so soon.
 */
export function matchingExcitation({ request, asked }: Pulse, scanner: ScannerProfile): RequestInput {
  const { sliceMm, nucleus, offsetHz, bands } = request;
  const timeBandwidth = 2 * request.timeBandwidth;
  // A 90° band peaks at a quarter of its width in Hz, and several may crest together.
  const widestHz = Math.min(
    (4 * scanner.peakLimitUt * hzPerUt(nucleus)) / (bands?.count ?? 1),
    hzPerMm(scanner.gradientLimitMtPerM, nucleus) * sliceMm,
  );
  const leastMs = significant((1000 * timeBandwidth) / widestHz, 2, 'up');
  const durationMs = Math.max(2 * request.durationMs, durationOnRaster({ rasterUs: scanner.rfRasterUs }, leastMs));
  return { type: 'excitation', timeBandwidth, durationMs, sliceMm, nucleus, offsetHz, bands, refocusedBy: asked };
}
