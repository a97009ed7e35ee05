// One magnetization vector at a time, for what a rotation cannot hold: relaxation.
import { precessionAt, type Playable } from './playable.ts';

export type Magnetization = [x: number, y: number, z: number];

export interface BlochOptions {
  /** Multiplies the RF amplitude. Default 1. */
  b1Scale?: number;
  /** No recovery unless given. */
  t1Ms?: number;
  /** No decay unless given. */
  t2Ms?: number;
  /** In units of the equilibrium magnetization. Default +z. */
  initial?: Readonly<Magnetization>;
  /** Chemical shift or field error. Unlike a position's frequency, it does not follow a varying gradient. */
  offResonanceHz?: number;
}

/** The magnetization at the end of the pulse, for spins at `frequencyHz` under the nominal gradient. */
export function simulateSpin(pulse: Playable, frequencyHz: number, options: BlochOptions = {}): Magnetization {
  const { b1Scale = 1, t1Ms = Infinity, t2Ms = Infinity, initial = [0, 0, 1], offResonanceHz = 0 } = options;
  const { radians, dwellUs, hard } = pulse;
  const precession = precessionAt(pulse, { positionHz: frequencyHz, hz: offResonanceHz });
  // Relaxing for half a dwell on each side of the rotation is exact to second order in the dwell.
  const recovery = Math.exp(-dwellUs / (2000 * t1Ms));
  const decay = Math.exp(-dwellUs / (2000 * t2Ms));

  const m: Magnetization = [initial[0], initial[1], initial[2]];
  for (let j = 0; j < radians.re.length; j++) {
    const x = b1Scale * radians.re[j];
    const y = b1Scale * radians.im[j];
    const z = typeof precession === 'number' ? precession : precession[j];
    relax(m, recovery, decay);
    if (hard) {
      rotate(m, 0, 0, z / 2);
      rotate(m, x, y, 0);
      rotate(m, 0, 0, z / 2);
    } else {
      rotate(m, x, y, z);
    }
    relax(m, recovery, decay);
  }
  return m;
}

/** Solves dM/dt = M × B for a constant field (x, y, z), given in radians. */
function rotate(m: Magnetization, x: number, y: number, z: number): void {
  const angle = Math.sqrt(x * x + y * y + z * z);
  if (angle === 0) return;
  const [mx, my, mz] = m;
  const kept = Math.cos(angle);
  const across = Math.sin(angle) / angle;
  const along = ((1 - kept) * (mx * x + my * y + mz * z)) / (angle * angle);
  m[0] = kept * mx + across * (my * z - mz * y) + along * x;
  m[1] = kept * my + across * (mz * x - mx * z) + along * y;
  m[2] = kept * mz + across * (mx * y - my * x) + along * z;
}

function relax(m: Magnetization, recovery: number, decay: number): void {
  m[0] *= decay;
  m[1] *= decay;
  m[2] = 1 + (m[2] - 1) * recovery;
}
