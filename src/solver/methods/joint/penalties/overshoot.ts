// How far a ripple rises between the points of a grid: to the top of the parabola through three points, on each axis.
import type { Grid } from '../grid.ts';

/** A crest drifts between two surveys, so this share of the most that it could rise is always allowed for. */
const DRIFT = 0.15;
const MOST = 0.2;

/** `values` are signed, and only a bend that peaks away from 0 counts. */
export function overshootsOf({ blocks }: Grid, values: Float64Array, overshoots: Float64Array): void {
  overshoots.fill(0);
  for (const { first, counts } of blocks) {
    const size = counts[0] * counts[1] * counts[2];
    let step = 1;
    for (const count of counts) {
      for (let k = 0; count > 2 && k < size; k++) {
        const along = Math.floor(k / step) % count;
        const inwards = along === 0 ? 1 : along === count - 1 ? -1 : 0;
        const middle = first + k + inwards * step;
        const sign = values[first + k] < 0 ? -1 : 1;
        const bend = sign * (2 * values[middle] - values[middle - step] - values[middle + step]);
        if (bend <= 0) continue;
        const slope = (sign * (values[middle + step] - values[middle - step])) / 2 + inwards * bend;
        const share = slope * inwards < 0 ? 0 : Math.min(((2 * slope) / bend) ** 2, 1);
        overshoots[first + k] += Math.min((Math.max(share, DRIFT) * bend) / 8, MOST);
      }
      step *= count;
    }
  }
}
