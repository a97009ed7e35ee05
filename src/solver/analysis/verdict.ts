// A design on its way to being a pulse file.
import { complexFrom, energyOf, peakOf } from '../numerics/complex.ts';
import { measureHardPulses, measureWaveform } from './figures/figures.ts';
import { pulseId } from '../model/pulse-id.ts';
import {
  PULSE_FORMAT_VERSION,
  type ConvergenceStep,
  type HardPulses,
  type Pulse,
  type Status,
  type Waveform,
} from '../model/pulse.ts';
import type { DesignRequest, RequestInput } from '../model/request/schema.ts';
import { withTrueTiming } from './figures/timing.ts';
import { lowFlipNote } from './notes.ts';

/** Proven within this fraction of the least cost counts as optimal. */
export const OPTIMAL_GAP = 1e-3;

export interface Draft {
  request: DesignRequest;
  /** Absent if the method designs the waveform itself. */
  hardPulses?: HardPulses;
  waveform?: Waveform;
  optimalityGap: number | null;
  rankError: number | null;
  provenInfeasible: boolean;
  notes: string[];
  thresholdUt?: number;
  partner?: Pulse;
}

function statusOf({ request, optimalityGap, provenInfeasible }: Draft, met: boolean): Status {
  if (!met) return provenInfeasible ? 'infeasible' : 'missed';
  return request.method === 'slfrank' && optimalityGap !== null && optimalityGap <= OPTIMAL_GAP ? 'optimal' : 'met';
}

/** The status comes from simulating what the file holds, never from what the solver believes. */
export function verdictOn(draft: Draft, asked: RequestInput, convergence: ConvergenceStep[]): Pulse {
  const { request, hardPulses, optimalityGap, rankError, notes, thresholdUt, partner } = draft;
  const waveform = draft.waveform && withTrueTiming(request, draft.waveform);
  const judgesHard = hardPulses && (!waveform || request.method === 'slfrank');
  const hardFigures = judgesHard ? measureHardPulses(request, hardPulses, partner) : undefined;
  const figures = waveform ? measureWaveform(request, waveform, partner) : hardFigures;
  if (!figures) throw new Error('A draft holds hard pulses or a waveform.');
  const limitsMet = figures.limitsMet && hardFigures?.limitsMet !== false;
  const hard = hardPulses && complexFrom(hardPulses.re, hardPulses.im);
  return {
    formatVersion: PULSE_FORMAT_VERSION,
    id: pulseId(draft),
    asked,
    request,
    ...(hardPulses && { hardPulses }),
    ...(waveform && { waveform }),
    report: {
      status: statusOf(draft, limitsMet),
      optimalityGap,
      rankError,
      ...figures,
      hardEnergy: hard ? energyOf(hard) : null,
      hardPeak: hard ? peakOf(hard) : null,
      ...(thresholdUt !== undefined && { thresholdUt }),
      notes: [...notes, ...lowFlipNote(request, figures)],
      convergence: [...convergence],
    },
    ...(partner && { partner }),
  };
}

export function isMet({ report }: Pulse): boolean {
  return report.status === 'optimal' || report.status === 'met';
}
