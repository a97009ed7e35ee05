import { timeReversed } from '../../numerics/complex.ts';
import { limitsOf } from '../../model/limits/limits.ts';
import type { ProgressListener } from '../../model/pulse.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { PAPER_SAMPLING, relaxationOf } from '../slfrank/relaxation/sampling.ts';
import { solveRelaxation, type Relaxation } from '../slfrank/relaxation/solve.ts';

/** The paper's program: its table of limits, its grid and λ = 1. The pulse is real: centred on 0 Hz, bands in phase. */
export function designPaper(request: DesignRequest, onProgress?: ProgressListener): Relaxation {
  const bands = request.bands && { ...request.bands, phasesDeg: undefined };
  const limits = limitsOf({ ...request, offsetHz: 0, bands }, { paper: true });
  const minimumPhaseWeight = request.phase === 'linear' ? 0 : 1;
  const result = solveRelaxation(relaxationOf(limits, request.samples, PAPER_SAMPLING, minimumPhaseWeight), onProgress);
  if (request.phase !== 'maximum') return result;
  return { ...result, b: timeReversed(result.b), pulse: timeReversed(result.pulse) };
}
