// The tests' own physics: rotation matrices acting on magnetization vectors. It shares no code with the solver.
export type Vector = [number, number, number];

/** Solves dM/dt = M × B for a constant field whose components are given in radians. */
export function precess([x, y, z]: Vector, bx: number, by: number, bz: number): Vector {
  const angle = Math.sqrt(bx * bx + by * by + bz * bz);
  if (angle === 0) return [x, y, z];
  const [nx, ny, nz] = [bx / angle, by / angle, bz / angle];
  const sin = Math.sin(angle);
  const versine = 1 - Math.cos(angle);
  const [cx, cy, cz] = [y * nz - z * ny, z * nx - x * nz, x * ny - y * nx];
  return [
    x + sin * cx + versine * (cy * nz - cz * ny),
    y + sin * cy + versine * (cz * nx - cx * nz),
    z + sin * cz + versine * (cx * ny - cy * nx),
  ];
}

interface Played {
  dwellUs: number;
  reHz: ArrayLike<number>;
  imHz: ArrayLike<number>;
}

/** Holds each sample for one dwell. `hz` is the off-resonance, or gives it for each sample. */
export function playWaveform(
  { dwellUs, reHz, imHz }: Played,
  hz: number | ((sample: number) => number),
  start: Vector = [0, 0, 1],
  b1Scale = 1,
): Vector {
  const radians = 2e-6 * Math.PI * dwellUs;
  let m = start;
  for (let j = 0; j < reHz.length; j++) {
    const offset = typeof hz === 'number' ? hz : hz(j);
    m = precess(m, b1Scale * radians * reHz[j], b1Scale * radians * imHz[j], radians * offset);
  }
  return m;
}

/** Instant rotations at the centres of equal intervals. `cycles` is off-resonance times duration. */
export function playHardPulses(
  { re, im }: { re: ArrayLike<number>; im: ArrayLike<number> },
  cycles: number,
  start: Vector = [0, 0, 1],
): Vector {
  const half = (Math.PI * cycles) / re.length;
  let m = start;
  for (let j = 0; j < re.length; j++) m = precess(precess(precess(m, 0, 0, half), re[j], im[j], 0), 0, 0, half);
  return m;
}

export const flipDegOf = (m: Vector) => (Math.atan2(Math.hypot(m[0], m[1]), m[2]) * 180) / Math.PI;
