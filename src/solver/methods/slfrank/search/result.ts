import type { ConvergenceStep } from '../../../model/pulse.ts';
import type { HardSolution } from '../hard-pulses/solution.ts';

export interface SearchResult {
  solution: HardSolution;
  convergence: ConvergenceStep[];
}
