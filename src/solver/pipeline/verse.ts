import { playedWaveform } from '../measure/played.ts';
import type { Waveform } from '../pulse.ts';
import { cyclesToHz, reachOf, sliceGradientMtPerM } from '../request/geometry.ts';
import { significant } from '../units.ts';
import { polishWaveform } from '../waveform/refit.ts';
import { applyVerse } from '../waveform/verse.ts';
import type { Draft } from './draft.ts';
import type { Work } from '../work.ts';

/** Re-timing leaves this much of the RF limits for the refinement that follows it. */
const HEADROOM = 0.995;

export function withVerse(draft: Draft, work: Work): Draft {
  const { request, waveform } = draft;
  const {
    peakLimitUt = Infinity,
    gradientLimitMtPerM = Infinity,
    slewLimitTPerMPerS = Infinity,
    energyLimitUt2Ms = Infinity,
  } = request;
  if (!waveform) return draft;
  const limits = {
    peakLimitUt: HEADROOM * peakLimitUt,
    energyLimitUt2Ms: HEADROOM * energyLimitUt2Ms,
    gradientLimitMtPerM,
    slewLimitTPerMPerS,
    reachHz: cyclesToHz(request, reachOf(request)),
  };
  const retimed: Waveform = applyVerse(waveform, sliceGradientMtPerM(request), limits, request.nucleus);
  const note =
    `VERSE plays the ${request.durationMs} ms design in ${significant(playedWaveform(request, retimed).durationMs, 4)} ms. ` +
    'The limits hold on resonance; off resonance the slice blurs.';
  return {
    ...draft,
    // The bound is on the energy at a constant gradient, and says nothing of the re-timed pulse.
    optimalityGap: null,
    waveform: request.method === 'slfrank' ? polishWaveform(request, retimed, work) : retimed,
    notes: [...draft.notes, note],
  };
}
