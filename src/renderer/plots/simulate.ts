import type {
  B1Map,
  DelayCurves,
  OffResonanceCurves,
  RelaxationCurves,
  SpectralMaps,
} from '../../solver/analysis/plots/plot-data.ts';
import { isSelective } from '../../solver/model/request/shape.ts';
import { answer, api } from '../api/client.ts';
import type { JobContext } from '../api/job.svelte.ts';
import { hasVaryingGradient } from './axes.ts';
import type { Trace } from '../state/named-pulse.ts';
import type { Simulated } from './robustness.ts';

export interface Robustness {
  maps: Simulated<B1Map>[];
  spectral: Simulated<SpectralMaps>[];
  relaxation: Simulated<RelaxationCurves>[];
  offResonance: Simulated<OffResonanceCurves>[];
}

export async function simulateRobustness(
  traces: Trace[],
  times: { t1Ms: number; t2Ms: number },
  { signal }: JobContext,
): Promise<Robustness> {
  const options = { init: { signal } };
  const robustness: Robustness = { maps: [], spectral: [], relaxation: [], offResonance: [] };
  for (const trace of traces) {
    const json = { pulse: trace.pulse };
    const [map, spectral, relaxation, offResonance] = await Promise.all([
      answer(api.plots['b1-map'].$post({ json, query: {} }, options)),
      // Under a constant gradient, frequency and position are one axis.
      hasVaryingGradient(trace) ? answer(api.plots['spectral-maps'].$post({ json, query: {} }, options)) : undefined,
      answer(api.plots.relaxation.$post({ json: { ...json, ...times }, query: {} }, options)),
      // Without a gradient there is no slice to shift.
      !isSelective(trace.pulse.request)
        ? undefined
        : answer(api.plots['off-resonance'].$post({ json, query: {} }, options)),
    ]);
    robustness.maps.push({ trace, data: map });
    if (spectral) robustness.spectral.push({ trace, data: spectral });
    robustness.relaxation.push({ trace, data: relaxation });
    if (offResonance) robustness.offResonance.push({ trace, data: offResonance });
  }
  return robustness;
}

export function simulateDelays(traces: Trace[], { signal }: JobContext): Promise<Simulated<DelayCurves>[]> {
  const delays = async (trace: Trace): Promise<Simulated<DelayCurves>> => {
    const order = { json: { pulse: trace.pulse }, query: {} };
    return { trace, data: await answer(api.plots['gradient-delay'].$post(order, { init: { signal } })) };
  };
  return Promise.all(traces.map(delays));
}
