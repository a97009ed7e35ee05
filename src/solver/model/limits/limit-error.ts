// How far a rotation is from a limit, in units of the limit's radius.
import type { Limit } from './limits.ts';

/** A disc's error is a complex number that must stay within 1; a power bound's is a real one that must stay under 0. */
export function isDisc({ quantity }: Limit): boolean {
  return quantity !== 'power-above' && quantity !== 'power-below' && quantity !== 'rise';
}

/** The last turn of β. Derivatives ask for the same one dozens of times in a row. */
const turn = { limit: undefined as Limit | undefined, cycles: NaN, cos: NaN, sin: NaN };

/**
 * Writes the error (two numbers) of the rotation that starts at `v[at]`, and returns its excess: above 0 breaks the limit.
 * A rise takes two rotations, so one of them gives only its |β|² in radii, less a constant.
 */
export function errorOf(limit: Limit, cycles: number, v: Float64Array, at: number, out: Float64Array): number {
  const { quantity, size, radius, betaPhase, form } = limit;
  let ar = v[at];
  let ai = v[at + 1];
  let br = v[at + 2];
  let bi = v[at + 3];
  if (!isDisc(limit)) {
    out[1] = 0;
    return (out[0] = (br * br + bi * bi - size) / (quantity === 'power-above' ? -radius : radius));
  }
  const alphaAngle = -Math.PI * cycles * limit.precession;
  if (betaPhase) {
    if (turn.cycles !== cycles || turn.limit !== limit) {
      // In 2βα* the two turns add up.
      const angle = betaPhase(cycles) - (quantity === 'transverse' ? alphaAngle : 0);
      turn.limit = limit;
      turn.cycles = cycles;
      turn.cos = Math.cos(angle);
      turn.sin = Math.sin(angle);
    }
    const { cos, sin } = turn;
    const turned = br * cos - bi * sin;
    bi = br * sin + bi * cos;
    br = turned;
  }
  let x = br;
  let y = bi;
  if (quantity === 'alpha') {
    x = ar;
    y = ai;
  } else if (quantity === 'transverse') {
    x = 2 * (br * ar + bi * ai);
    y = 2 * (bi * ar - br * ai);
  } else if (form) {
    const turned = ar * Math.cos(alphaAngle) - ai * Math.sin(alphaAngle);
    ai = ar * Math.sin(alphaAngle) + ai * Math.cos(alphaAngle);
    ar = turned;
    x = form[0] * ar + form[1] * ai + form[2] * br + form[3] * bi;
    y = form[4] * ar + form[5] * ai + form[6] * br + form[7] * bi;
  }
  out[0] = x = (x - size) / radius;
  out[1] = y = y / radius;
  return Math.sqrt(x * x + y * y) - 1;
}

/** The error's parts along a direction and across it, differentiated by the rotation's four numbers. */
export interface ErrorSlopes {
  along: number[];
  across: number[];
}

const probe = new Float64Array(4);
const ahead = new Float64Array(2);
const behind = new Float64Array(2);

/** Every error is at most quadratic, so central differences of any size are exact. */
export function slopesOf(
  limit: Limit,
  cycles: number,
  v: ArrayLike<number>,
  direction: ArrayLike<number>,
): ErrorSlopes {
  const along = [NaN, NaN, NaN, NaN];
  const across = [NaN, NaN, NaN, NaN];
  for (let k = 0; k < 4; k++) probe[k] = v[k];
  for (let k = 0; k < 4; k++) {
    probe[k] = v[k] + 0.5;
    errorOf(limit, cycles, probe, 0, ahead);
    probe[k] = v[k] - 0.5;
    errorOf(limit, cycles, probe, 0, behind);
    probe[k] = v[k];
    const x = ahead[0] - behind[0];
    const y = ahead[1] - behind[1];
    along[k] = direction[0] * x + direction[1] * y;
    across[k] = direction[0] * y - direction[1] * x;
  }
  return { along, across };
}

/** Whether the error is quadratic in the rotation. Its slope at a vector is then its Hessian times that vector. */
export function isQuadratic(limit: Limit): boolean {
  return !isDisc(limit) || limit.quantity === 'transverse';
}
