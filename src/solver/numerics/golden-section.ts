const SHRINK = (Math.sqrt(5) - 1) / 2;

/** Where a function with one dip between `low` and `high` is least. */
export function leastAt(cost: (x: number) => number, low: number, high: number, tolerance: number): number {
  let [left, right] = [high - SHRINK * (high - low), low + SHRINK * (high - low)];
  let [atLeft, atRight] = [cost(left), cost(right)];
  while (high - low > tolerance) {
    if (atLeft < atRight) {
      [high, right, atRight] = [right, left, atLeft];
      left = high - SHRINK * (high - low);
      atLeft = cost(left);
    } else {
      [low, left, atLeft] = [left, right, atRight];
      right = low + SHRINK * (high - low);
      atRight = cost(right);
    }
  }
  return (low + high) / 2;
}
