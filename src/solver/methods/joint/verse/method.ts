import { measureWaveform, SLACK } from '../../../analysis/figures/figures.ts';
import { playedWaveform } from '../../../model/simulator/played.ts';
import type { Waveform } from '../../../model/pulse.ts';
import { cyclesToHz, reachOf, sliceGradientMtPerM } from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { significant } from '../../../model/units.ts';
import { polishWaveform } from '../../slfrank/waveform/refit.ts';
import { applyVerse } from './retime.ts';
import type { Draft } from '../../../analysis/verdict.ts';
import type { Method, Work } from '../../method.ts';

/** Re-timing leaves this much of the RF limits for the refinement that follows it, and more if that was not enough. */
const HEADROOMS = [0.995, 0.97, 0.92];

function retime(request: DesignRequest, waveform: Waveform, headroom: number): Waveform {
  const {
    peakLimitUt = Infinity,
    gradientLimitMtPerM = Infinity,
    slewLimitTPerMPerS = Infinity,
    energyLimitUt2Ms = Infinity,
  } = request;

  const limits = {
    peakLimitUt: headroom * peakLimitUt,
    energyLimitUt2Ms: headroom * energyLimitUt2Ms,
    gradientLimitMtPerM,
    slewLimitTPerMPerS,
    reachHz: cyclesToHz(request, reachOf(request)),
  };
  return applyVerse(waveform, sliceGradientMtPerM(request), limits, request.nucleus);
}

function retimeAndPolish(request: DesignRequest, waveform: Waveform, work: Work): Waveform {
  const isWorthTries = measureWaveform(request, waveform).passRipple <= SLACK * request.passRipple;
  for (let tries = 1; ; tries++) {
    const polished = polishWaveform(request, retime(request, waveform, HEADROOMS[tries - 1]), work);
    if (!isWorthTries || tries === HEADROOMS.length || measureWaveform(request, polished).limitsMet) return polished;
  }
}

function withVerse(draft: Draft, work: Work): Draft {
  const { request, waveform } = draft;
  if (!waveform) return draft;
  const retimed =
    request.method === 'slfrank' ? retimeAndPolish(request, waveform, work) : retime(request, waveform, HEADROOMS[0]);
  const note =
    `VERSE plays the ${request.durationMs} ms design in ${significant(playedWaveform(request, retimed).durationMs, 4)} ms. ` +
    'The limits hold on resonance; off resonance the slice blurs.';
  return {
    ...draft,
    // The bound is on the energy at a constant gradient, and says nothing of the re-timed pulse.
    optimalityGap: null,
    waveform: retimed,
    notes: [...draft.notes, note],
  };
}

export function versed(method: Method): Method {
  return { holdsLimits: method.holdsLimits, draft: (problem, work) => withVerse(method.draft(problem, work), work) };
}
