import type { Limit } from '../../../model/limits/limits.ts';
import type { RelaxationProblem } from './problem.ts';

export interface Sampling {
  pointsPerCycle: number;
  /** Whether each band's edges are sampled too. */
  edges: boolean;
}

/** The paper's 15n points, which miss the band edges. */
export const PAPER_SAMPLING: Sampling = { pointsPerCycle: 15, edges: false };
export const FINE_SAMPLING: Sampling = { pointsPerCycle: 32, edges: true };

/** Frequencies in cycles, from 0 to the Nyquist frequency. A band that the grid misses altogether keeps its edges. */
function frequenciesOf(limit: Limit, samples: number, { pointsPerCycle, edges }: Sampling): number[] {
  const from = Math.max(limit.from, 0);
  const to = Math.min(limit.to, samples / 2);
  if (from > to) return [];
  const grid: number[] = [];
  for (let k = Math.ceil(from * pointsPerCycle); k <= to * pointsPerCycle; k++) grid.push(k / pointsPerCycle);
  return edges || grid.length === 0 ? [...new Set([from, ...grid, to])] : grid;
}

/**
 * The relaxation of limits that a real pulse can meet: those symmetric about 0 Hz. It cannot state a limit at another
 * B1 scale or from another initial magnetization. Those are left out, so its bound still holds.
 */
export function relaxationOf(
  limits: Limit[],
  samples: number,
  sampling: Sampling,
  minimumPhaseWeight = 0,
): RelaxationProblem {
  const problem: RelaxationProblem = { samples, minimumPhaseWeight, power: [], transverse: [], beta: [] };
  for (const limit of limits.filter(({ b1Scale }) => b1Scale === 1)) {
    const { quantity, size, radius, betaPhase } = limit;
    for (const cycles of frequenciesOf(limit, samples, sampling)) {
      const omega = (2 * Math.PI * cycles) / samples;
      // A limit's β is timed from the middle of the pulse, and b from its last sample.
      const phase = -(betaPhase?.(cycles) ?? 0) - (omega * (samples - 1)) / 2;
      const disc = { omega, re: size * Math.cos(phase), im: size * Math.sin(phase), radius };
      if (quantity === 'power-below') problem.power.push({ omega, side: 'at most', bound: size });
      else if (quantity === 'power-above') problem.power.push({ omega, side: 'at least', bound: size });
      else if (quantity === 'transverse') problem.transverse.push(disc);
      else if (quantity === 'beta' && size !== 0) problem.beta.push(disc);
      else if (quantity === 'beta') problem.power.push({ omega, side: 'at most', bound: radius ** 2 });
      else if (quantity === 'alpha' && size === 0)
        problem.power.push({ omega, side: 'at least', bound: 1 - radius ** 2 });
    }
  }
  return problem;
}
