import { measureWaveform, SLACK } from '../../../analysis/figures/figures.ts';
import { playedWaveform } from '../../../model/simulator/played.ts';
import type { Waveform } from '../../../model/pulse.ts';
import { cyclesToHz, reachOf, sliceGradientMtPerM } from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { significant } from '../../../model/units.ts';
import { polishWaveform } from '../../slfrank/waveform/refit.ts';
import { ghostFreeMtPerM } from '../../../model/limits/ghosts.ts';
import { withinStimulation } from './nerves.ts';
import { applyVerse, type Retimed } from './retime.ts';
import type { Draft } from '../../../analysis/verdict.ts';
import type { Method, Work } from '../../method.ts';

/** Re-timing leaves this much of the RF limits for the refinement that follows it, and more if that was not enough. */
const HEADROOMS = [0.995, 0.97, 0.92];
/** A gradient whose ghosts leak too much is lowered by this factor at a time, until they leave the field of view. */
const GHOST_STEP = 0.8;

function retime(request: DesignRequest, waveform: Waveform, headroom: number, gradientLimitMtPerM: number): Retimed {
  const { peakLimitUt = Infinity, slewLimitTPerMPerS = Infinity, energyLimitUt2Ms = Infinity, nucleus } = request;
  const limits = {
    peakLimitUt: headroom * peakLimitUt,
    energyLimitUt2Ms: headroom * energyLimitUt2Ms,
    gradientLimitMtPerM,
    slewLimitTPerMPerS,
    reachHz: cyclesToHz(request, reachOf(request)),
  };
  return withinStimulation(request, limits, (each) =>
    applyVerse(waveform, sliceGradientMtPerM(request), each, nucleus),
  );
}

function retimeAndPolish(
  request: DesignRequest,
  waveform: Waveform,
  work: Work,
): { retimed: Waveform; notes: string[] } {
  const isWorthTries = measureWaveform(request, waveform).passRipple <= SLACK * request.passRipple;
  const ghostFree = ghostFreeMtPerM(request);
  let strongest = request.gradientLimitMtPerM ?? Infinity;
  for (let tries = 0; ;) {
    const retimed = polishWaveform(request, retime(request, waveform, HEADROOMS[tries], strongest), work);
    const { limitsMet, stopRipple, gradientMtPerM } = measureWaveform(request, retimed);
    const mayBeGhosts = stopRipple > request.stopRipple && gradientMtPerM > ghostFree;
    if (limitsMet || !isWorthTries || (!mayBeGhosts && ++tries === HEADROOMS.length)) {
      const note =
        `The gradient stays under ${significant(strongest)} mT/m, since samples held for ${request.rasterUs} µs would ` +
        'otherwise repeat the slice within the field of view. A finer raster allows more.';
      return { retimed, notes: strongest === request.gradientLimitMtPerM ? [] : [note] };
    }
    if (mayBeGhosts) strongest = Math.max(GHOST_STEP * gradientMtPerM, ghostFree);
  }
}

function withVerse(draft: Draft, work: Work): Draft {
  const { request, waveform } = draft;
  if (!waveform) return draft;
  const { retimed, notes } =
    request.method === 'slfrank'
      ? retimeAndPolish(request, waveform, work)
      : { retimed: retime(request, waveform, HEADROOMS[0], request.gradientLimitMtPerM ?? Infinity), notes: [] };
  const note =
    `VERSE plays the ${request.durationMs} ms design in ${significant(playedWaveform(request, retimed).durationMs, 4)} ms. ` +
    'The limits hold on resonance; off resonance the slice blurs.';
  return {
    ...draft,
    // The bound is on the energy at a constant gradient, and says nothing of the re-timed pulse.
    optimalityGap: null,
    waveform: retimed,
    notes: [...draft.notes, note, ...notes],
  };
}

export function versed(method: Method): Method {
  return { holdsLimits: method.holdsLimits, draft: (problem, work) => withVerse(method.draft(problem, work), work) };
}
