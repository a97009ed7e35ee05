/**
 * The augmented Lagrangian's force on a limit |value| ≤ bound, which is also the next multiplier. Its cost is
 * push²/(2·price), less a constant.
 */
export function pushOn(multiplier: number, price: number, value: number, bound: number): number {
  const force = multiplier + price * value;
  const slack = price * bound;
  return force > slack ? force - slack : force < -slack ? force + slack : 0;
}
