// Second-order cones u₀ ≥ |(u₁, u₂)|, stored as consecutive triples. J = diag(1, −1, −1).

/** The Nesterov-Todd scaling W = η·(2vvᵀ − J) of each cone, for which W·z = W⁻¹·s. */
export interface Scaling {
  v: Float64Array;
  eta: Float64Array;
}

/** uᵀ·J·w for the cone at `k` */
function lorentz(u: Float64Array, w: Float64Array, k: number): number {
  return u[k] * w[k] - u[k + 1] * w[k + 1] - u[k + 2] * w[k + 2];
}

export function scalingOf(s: Float64Array, z: Float64Array): Scaling {
  const v = new Float64Array(s.length);
  const eta = new Float64Array(s.length / 3);
  for (let k = 0; k < s.length; k += 3) {
    const sNorm = Math.sqrt(lorentz(s, s, k));
    const zNorm = Math.sqrt(lorentz(z, z, k));
    const twiceGamma = Math.sqrt(2 + (2 * (s[k] * z[k] + s[k + 1] * z[k + 1] + s[k + 2] * z[k + 2])) / (sNorm * zNorm));
    const head = (s[k] / sNorm + z[k] / zNorm) / twiceGamma + 1;
    const length = Math.sqrt(2 * head);
    v[k] = head / length;
    v[k + 1] = (s[k + 1] / sNorm - z[k + 1] / zNorm) / (twiceGamma * length);
    v[k + 2] = (s[k + 2] / sNorm - z[k + 2] / zNorm) / (twiceGamma * length);
    eta[k / 3] = Math.sqrt(sNorm / zNorm);
  }
  return { v, eta };
}

/** W·u for `power` 1, W⁻¹·u for −1: the inverse has J·v for v. */
export function scaled({ v, eta }: Scaling, power: 1 | -1, u: Float64Array): Float64Array {
  const out = new Float64Array(u.length);
  for (let k = 0; k < u.length; k += 3) {
    const size = power === 1 ? eta[k / 3] : 1 / eta[k / 3];
    const along = 2 * (v[k] * u[k] + power * (v[k + 1] * u[k + 1] + v[k + 2] * u[k + 2]));
    out[k] = size * (along * v[k] - u[k]);
    out[k + 1] = size * (power * along * v[k + 1] + u[k + 1]);
    out[k + 2] = size * (power * along * v[k + 2] + u[k + 2]);
  }
  return out;
}

/** The Jordan product u ∘ w = (u·w, u₀·w₁ + w₀·u₁, u₀·w₂ + w₀·u₂). */
export function jordanProduct(u: Float64Array, w: Float64Array): Float64Array {
  const out = new Float64Array(u.length);
  for (let k = 0; k < u.length; k += 3) {
    out[k] = u[k] * w[k] + u[k + 1] * w[k + 1] + u[k + 2] * w[k + 2];
    out[k + 1] = u[k] * w[k + 1] + w[k] * u[k + 1];
    out[k + 2] = u[k] * w[k + 2] + w[k] * u[k + 2];
  }
  return out;
}

/** The q with u ∘ q = w. */
export function jordanSolve(u: Float64Array, w: Float64Array): Float64Array {
  const out = new Float64Array(u.length);
  for (let k = 0; k < u.length; k += 3) {
    out[k] = lorentz(u, w, k) / lorentz(u, u, k);
    out[k + 1] = (w[k + 1] - out[k] * u[k + 1]) / u[k];
    out[k + 2] = (w[k + 2] - out[k] * u[k + 2]) / u[k];
  }
  return out;
}

/** The largest t that keeps u + t·change in every cone. */
export function coneStep(u: Float64Array, change: Float64Array): number {
  let fastest = 0;
  for (let k = 0; k < u.length; k += 3) {
    const determinant = lorentz(u, u, k);
    const linear = lorentz(u, change, k) / determinant;
    const quadratic = lorentz(change, change, k) / determinant;
    fastest = Math.max(fastest, Math.sqrt(Math.max(linear * linear - quadratic, 0)) - linear);
  }
  return 1 / fastest;
}
