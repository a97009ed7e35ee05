import { powerWindow, rippleWindow } from './limits.ts';
import { powerAtHeight } from './thickness.ts';
import type { DesignRequest } from '../request/schema.ts';

/**
 * The narrowest half-height width, in cycles, of any pulse whose side lobes keep within the stop ripple, or else within
 * the height `lobe`. It is Dolph and Chebyshev's: β ∝ cosh(π·√(A² − cycles²)), where cosh πA is the centre over a lobe.
 */
export function leastTimeBandwidth(request: DesignRequest, lobe = 0): number {
  const { type, flipDeg, passRipple, stopRipple } = request;
  const stop = rippleWindow(request, { flipDeg: 0, ripple: stopRipple })[1];
  const side = Math.max(stop, powerAtHeight(type, flipDeg, lobe));
  const half = powerAtHeight(type, flipDeg, 0.5);
  const centre = Math.max(half, powerWindow(request, { from: 0, to: 0, flipDeg, ripple: passRipple })[0]);
  const angle = (power: number): number => Math.acosh(Math.sqrt(Math.max(power / side, 1)));
  return (2 / Math.PI) * Math.sqrt(angle(centre) ** 2 - angle(half) ** 2);
}
