// How far a ripple may rise between the points of a grid: an eighth of its second difference along each axis.
import type { Grid } from '../grid.ts';

/** `values` are signed, and only a bend that peaks away from 0 counts. */
export function overshootsOf({ blocks }: Grid, values: Float64Array, overshoots: Float64Array): void {
  overshoots.fill(0);
  for (const { first, counts } of blocks) {
    const size = counts[0] * counts[1] * counts[2];
    let step = 1;
    for (const count of counts) {
      for (let k = 0; count > 2 && k < size; k++) {
        const along = Math.floor(k / step) % count;
        const middle = first + k + (along === 0 ? step : along === count - 1 ? -step : 0);
        const bend = 2 * values[middle] - values[middle - step] - values[middle + step];
        overshoots[first + k] += Math.min(Math.max(values[first + k] < 0 ? -bend : bend, 0) / 8, 0.1);
      }
      step *= count;
    }
  }
}
