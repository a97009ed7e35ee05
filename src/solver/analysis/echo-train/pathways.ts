// The extended phase graph at one position. Order k is magnetization that the crushers have dephased k times.
import { echoOf, excitationOf, powerOf, type Rotation } from '../../model/simulator/response.ts';

/** What is left of Mxy, and of Mz's distance from equilibrium, after half an echo spacing. */
export interface HalfSpacing {
  transverse: number;
  longitudinal: number;
}

export function halfSpacingOf(train: Record<'echoSpacingMs' | 't1Ms' | 't2Ms', number>): HalfSpacing {
  const halfMs = train.echoSpacingMs / 2;
  return { transverse: Math.exp(-halfMs / train.t2Ms), longitudinal: Math.exp(-halfMs / train.t1Ms) };
}

/**
 * Mxy of the orders −`kept` to `kept` at each echo, as re, im in turn. A crusher stands on each side of each pulse.
 * The odd orders at a pulse never mix with the even ones, and only they come back to order 0 at an echo.
 * `lastMz` follows the last pulse. It is of an even order, and so needs `kept` above 0.
 */
export function echoPathways(
  excited: readonly [x: number, y: number, z: number],
  pulses: readonly Rotation[],
  half: HalfSpacing,
  kept: number,
): { echoes: Float64Array; lastMz: number } {
  const count = pulses.length;
  const echoes = new Float64Array(2 * (2 * kept + 1) * count);
  // Dephasing moves the origin, and leaves the values where they are.
  const f = new Float64Array(4 * (count + 2 * kept + 1));
  const z = new Float64Array(2 * (2 * count + kept + 2));
  let origin = 2 * (2 * count + 2 * kept + 1);
  [f[origin], f[origin + 1], z[0]] = excited;
  const [first, step] = kept === 0 ? [2, 4] : [0, 2];

  for (let n = 0; n < count; n++) {
    const halves = n === 0 ? 1 : 2;
    const [decay, recovery] = [half.transverse ** halves, half.longitudinal ** halves];
    origin -= 2 * halves;
    // Mxy ← a·Mxy + b·Mxy* + c·Mz, and Mz ← d·Mz + 2·Re(e·Mxy)
    const [alphaRe, alphaIm, betaRe, betaIm] = pulses[n];
    const [ar, ai] = [alphaRe * alphaRe - alphaIm * alphaIm, -2 * alphaRe * alphaIm];
    const [br, bi] = echoOf(pulses[n]);
    const [ci, negatedCr] = excitationOf(pulses[n]);
    const [cr, d] = [-negatedCr, 1 - 2 * powerOf(pulses[n])];
    const [er, ei] = [alphaRe * betaIm + alphaIm * betaRe, alphaRe * betaRe - alphaIm * betaIm];

    // Higher orders are still empty, or cannot come back before the train ends.
    const reach = 2 * (1 + Math.min(2 * n, 2 * (count - 1 - n) + kept));
    for (let k = first; k <= reach; k += step) {
      const pr = decay * f[origin + k];
      const pi = decay * f[origin + k + 1];
      const mr = decay * f[origin - k];
      const mi = decay * f[origin - k + 1];
      const zr = recovery * z[k] + (k === 0 ? 1 - recovery : 0);
      const zi = recovery * z[k + 1];
      f[origin + k] = ar * pr - ai * pi + br * mr + bi * mi + cr * zr - ci * zi;
      f[origin + k + 1] = ar * pi + ai * pr + bi * mr - br * mi + cr * zi + ci * zr;
      f[origin - k] = ar * mr - ai * mi + br * pr + bi * pi + cr * zr + ci * zi;
      f[origin - k + 1] = ar * mi + ai * mr + bi * pr - br * pi - cr * zi + ci * zr;
      z[k] = d * zr + er * (pr + mr) - ei * (pi + mi);
      z[k + 1] = d * zi + er * (pi - mi) + ei * (pr - mr);
    }
    const width = 2 * (2 * kept + 1);
    for (let j = 0; j < width; j++) echoes[width * n + j] = half.transverse * f[origin - 2 * (kept + 1) + j];
  }
  return { echoes, lastMz: z[0] };
}
