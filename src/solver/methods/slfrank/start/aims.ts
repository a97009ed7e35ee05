import { powerWindow, rippleWindow } from '../../../model/limits/limits.ts';
import { holdsThickness } from '../../../model/limits/thickness.ts';
import { bandsOf, designIsodelayFraction, dInfinity } from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { toRadians } from '../../../model/units.ts';
import type { Aim } from './least-squares.ts';

/** Least squares may put an edge anywhere in a transition, so a held slice starts with at most this many times the usual one. */
const WIDEST_START = 1.5;

function withEdgesInPlace(request: DesignRequest): DesignRequest {
  const { passRipple, stopRipple, timeBandwidth, transitionFraction } = request;
  const widest = (WIDEST_START * dInfinity(passRipple, stopRipple)) / timeBandwidth;
  return holdsThickness(request) && widest < transitionFraction ? { ...request, transitionFraction: widest } : request;
}

/** What a request asks of β, within the hard pulses' Nyquist frequency, and from 0 Hz up if the pulse is real. */
export function aimsOf(request: DesignRequest, real: boolean, extraPhase?: (cycles: number) => number): Aim[] {
  const skew = Math.PI * (2 * designIsodelayFraction(request) - 1);
  return bandsOf(withEdgesInPlace(request)).flatMap((band) => {
    const from = Math.max(band.from, real ? 0 : -request.samples / 2);
    const to = Math.min(band.to, request.samples / 2);
    if (from > to) return [];
    if (band.flipDeg === 0)
      return [{ from, to, gain: 0, tolerance: Math.sqrt(rippleWindow(request, band)[1]), phase: () => 0 }];
    const [low, high] = powerWindow(request, band).map((power) => Math.sqrt(Math.min(Math.max(power, 0), 1)));
    const phased = band.phaseDeg !== undefined || request.refocusedBy !== undefined;
    // Least energy sits at the low end of the window. A limit on Mxy's phase is tighter than the window suggests.
    const tolerance =
      phased && request.type === 'excitation' ? Math.min((high - low) / 2, band.ripple * low) : (high - low) / 2;
    const phase = (cycles: number): number =>
      (extraPhase?.(cycles) ?? 0) + (phased ? toRadians(band.phaseDeg ?? 0) - skew * cycles : 0);
    return [{ from, to, gain: low + Math.min(tolerance, 0.01 * high), tolerance, phase }];
  });
}
