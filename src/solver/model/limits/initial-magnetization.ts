export type Vector3 = [number, number, number];

/** Re α, Im α, Re β, Im β */
export type Rotation = ArrayLike<number>;

/** p·q, where q acts first. */
function compose(p: Rotation, q: Rotation): number[] {
  return [
    p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3],
    p[0] * q[1] + p[1] * q[0] - p[2] * q[3] + p[3] * q[2],
    p[2] * q[0] - p[3] * q[1] + p[0] * q[2] + p[1] * q[3],
    p[2] * q[1] + p[3] * q[0] + p[0] * q[3] - p[1] * q[2],
  ];
}

function aboutTransverseAxis(flip: number, phase: number): number[] {
  return [Math.cos(flip / 2), 0, Math.sin(flip / 2) * Math.cos(phase), Math.sin(flip / 2) * Math.sin(phase)];
}

/**
 * Two rows of four numbers that take a rotation U to half the distance between where U sends `start` and where
 * an ideal rotation does. With S taking +z to `start`, that is the β of (ideal·S)⁻¹·U·S, which is linear in U.
 */
export function missForm([x, y, z]: Vector3, flip: number, phase: number): Float64Array {
  const fromRest = aboutTransverseAxis(Math.atan2(Math.hypot(x, y), z), Math.atan2(y, x) - Math.PI / 2);
  const undo = compose(aboutTransverseAxis(flip, phase), fromRest).map((value, k) => (k === 0 ? value : -value));
  const form = new Float64Array(8);
  for (let k = 0; k < 4; k++) {
    const unit = [0, 1, 2, 3].map((index) => Number(index === k));
    [, , form[k], form[4 + k]] = compose(undo, compose(unit, fromRest));
  }
  return form;
}
