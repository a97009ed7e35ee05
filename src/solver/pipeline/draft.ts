// A design on its way to being a pulse file.
import { complexFrom, energyOf, peakOf } from '../complex.ts';
import { OPTIMAL_GAP } from '../hard-pulses/solution.ts';
import { measureHardPulses, measureWaveform } from '../measure/figures.ts';
import { pulseId } from '../pulse-id.ts';
import { PULSE_FORMAT_VERSION, type HardPulses, type Pulse, type Status, type Waveform } from '../pulse.ts';
import type { DesignRequest, RequestInput } from '../request/schema.ts';
import { lowFlipNote } from './notes.ts';
import type { Work } from '../work.ts';

export interface Draft {
  request: DesignRequest;
  hardPulses: HardPulses;
  waveform?: Waveform;
  optimalityGap: number | null;
  rankError: number | null;
  provenInfeasible: boolean;
  notes: string[];
}

function statusOf({ request, optimalityGap, provenInfeasible }: Draft, met: boolean): Status {
  if (!met) return provenInfeasible ? 'infeasible' : 'missed';
  return request.method === 'slfrank' && optimalityGap !== null && optimalityGap <= OPTIMAL_GAP ? 'optimal' : 'met';
}

/** The status comes from simulating what the file holds, never from what the solver believes. */
export function finish(draft: Draft, asked: RequestInput, { partner, convergence }: Work): Pulse {
  const { request, hardPulses, waveform, optimalityGap, rankError, notes } = draft;
  const hardFigures =
    !waveform || request.method === 'slfrank' ? measureHardPulses(request, hardPulses, partner) : undefined;
  const figures = waveform
    ? measureWaveform(request, waveform, partner)
    : (hardFigures ?? measureHardPulses(request, hardPulses));
  const limitsMet = figures.limitsMet && hardFigures?.limitsMet !== false;
  const hard = complexFrom(hardPulses.re, hardPulses.im);
  return {
    formatVersion: PULSE_FORMAT_VERSION,
    id: pulseId(draft),
    asked,
    request,
    hardPulses,
    ...(waveform && { waveform }),
    report: {
      status: statusOf(draft, limitsMet),
      optimalityGap,
      rankError,
      ...figures,
      hardEnergy: energyOf(hard),
      hardPeak: peakOf(hard),
      notes: [...notes, ...lowFlipNote(request, figures)],
      convergence: [...convergence],
    },
    ...(partner && { partner }),
  };
}
