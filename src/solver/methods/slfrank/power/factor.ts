import type { ComplexArray } from '../../../numerics/complex.ts';
import { transformSize } from '../../../numerics/polynomial/fourier.ts';
import { minimumPhaseFromPower } from '../../../numerics/polynomial/minimum-phase.ts';
import { inverseSlr } from '../../../numerics/polynomial/slr.ts';
import { valuesOf } from './series.ts';
import type { PowerLimit } from './windows.ts';

const POINTS_PER_CYCLE = 64;
/** R is kept this far, in units of the nearest limit, from 0 and 1: the cepstrum cannot resolve zeros on the unit circle. */
const CLEARANCE = 3e-3;

/** The minimum-phase pulse whose |β|² is the series, near enough for refinement to finish. */
export function pulseFromPower(r: Float64Array, n: number, limits: PowerLimit[]): ComplexArray {
  const [low, high] = limits.filter(({ asked }) => !asked).map(({ scale }) => CLEARANCE * scale);
  const power = valuesOf(r, n, transformSize(POINTS_PER_CYCLE * n)).map((value) =>
    Math.min(Math.max(value, 0) + low, 1 - high),
  );
  return inverseSlr({
    a: minimumPhaseFromPower(
      power.map((value) => 1 - value),
      n,
    ),
    b: minimumPhaseFromPower(power, n),
  });
}
