import { powerWindow, rippleWindow } from '../../../model/limits/limits.ts';
import type { PowerWindow } from '../../../model/limits/rule.ts';
import { windowsOf } from '../../../model/limits/table.ts';
import { bandsOf, type Interval } from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';

/** sign·|β|² ≤ sign·bound over an interval of cycles. */
export interface PowerLimit extends Interval {
  sign: 1 | -1;
  bound: number;
  /** The size of an excess of 1. */
  scale: number;
  /** Part of the request, rather than true of every pulse. */
  asked: boolean;
}

/** What a request implies for |β|², together with 0 ≤ |β|² ≤ 1. A real problem is stated from 0 Hz up. */
export function powerLimitsOf(request: DesignRequest, real: boolean): PowerLimit[] {
  const whole = { from: real ? 0 : -request.samples / 2, to: request.samples / 2 };
  const ripples = bandsOf(request).map((band): PowerWindow => {
    const [low, high] = band.flipDeg > 0 ? powerWindow(request, band) : rippleWindow(request, band);
    const scale = low > 0 && high < 1 ? (high - low) / 2 : Math.min(high, 1) - Math.max(low, 0);
    return { from: band.from, to: band.to, low, high, scale };
  });
  const limits = [...ripples, ...windowsOf(request)].flatMap(({ from, to, low, high, scale }): PowerLimit[] => {
    const range = { from: Math.max(from, whole.from), to: Math.min(to, whole.to), asked: true };
    const sides: PowerLimit[] = [
      { ...range, sign: -1, bound: low, scale: Math.min(scale, low) },
      { ...range, sign: 1, bound: high, scale },
    ];
    return range.from > range.to ? [] : sides.filter(({ bound }) => bound > 0 && bound < 1);
  });
  const finest = (sign: number): number =>
    Math.min(0.1, ...limits.filter((limit) => limit.sign === sign).map(({ scale }) => scale));
  return [
    ...limits,
    { ...whole, sign: -1, bound: 0, scale: finest(1), asked: false },
    { ...whole, sign: 1, bound: 1, scale: finest(-1), asked: false },
  ];
}
