// Frequencies ω are in radians a sample, 0 to π: a and b are real, so negative frequencies follow by symmetry.

/** |β(ω)|² ≤ bound, or ≥ bound, with 0 < bound < 1. */
export interface PowerLimit {
  omega: number;
  side: 'at most' | 'at least';
  bound: number;
}

/** A complex value at ω lies within `radius` of re + i·im. */
export interface DiscLimit {
  omega: number;
  re: number;
  im: number;
  radius: number;
}

/** Maximise a₀ + λ·b₀ over X ⪰ 0, which stands for xxᵀ with x = (1, a, b), subject to |α|² + |β|² = 1 and the limits. */
export interface RelaxationProblem {
  samples: number;
  /** λ: above 0 it selects the minimum-phase β. */
  minimumPhaseWeight: number;
  power: PowerLimit[];
  /** On 2·β·conj(α): Mxy, half a sample before the end. */
  transverse: DiscLimit[];
  beta: DiscLimit[];
}
