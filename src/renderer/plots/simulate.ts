import type { B1Map, OffResonanceCurves, RelaxationCurves } from '../../solver/analysis/plots/plot-data.ts';
import { answer, api } from '../api/client.ts';
import type { JobContext } from '../api/job.svelte.ts';
import { isSpectral } from '../figures/rows.ts';
import type { Trace } from '../state/named-pulse.ts';
import type { Simulated } from './robustness.ts';

export interface Robustness {
  maps: Simulated<B1Map>[];
  relaxation: Simulated<RelaxationCurves>[];
  offResonance: Simulated<OffResonanceCurves>[];
}

export async function simulateRobustness(
  traces: Trace[],
  times: { t1Ms: number; t2Ms: number },
  { signal }: JobContext,
): Promise<Robustness> {
  const options = { init: { signal } };
  const robustness: Robustness = { maps: [], relaxation: [], offResonance: [] };
  for (const trace of traces) {
    const json = { pulse: trace.pulse };
    const [map, relaxation, offResonance] = await Promise.all([
      answer(api.plots['b1-map'].$post({ json, query: {} }, options)),
      answer(api.plots.relaxation.$post({ json: { ...json, ...times }, query: {} }, options)),
      // Without a gradient there is no slice to shift.
      isSpectral(trace.pulse.request)
        ? undefined
        : answer(api.plots['off-resonance'].$post({ json, query: {} }, options)),
    ]);
    robustness.maps.push({ trace, data: map });
    robustness.relaxation.push({ trace, data: relaxation });
    if (offResonance) robustness.offResonance.push({ trace, data: offResonance });
  }
  return robustness;
}
