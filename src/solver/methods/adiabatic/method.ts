// A closed-form adiabatic pulse, sized for the bands and the B1 range that are asked for.
import { measureWaveform } from '../../analysis/figures/figures.ts';
import { waveformOf } from '../../analysis/figures/stored.ts';
import type { Draft } from '../../analysis/verdict.ts';
import { breachesOf } from '../../model/limits/table.ts';
import type { Problem } from '../../model/problem.ts';
import type { Waveform } from '../../model/pulse.ts';
import { cyclesToHz, peakLimitOf, sliceGradientMtPerM } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { hzPerUt, significant } from '../../model/units.ts';
import { complexFrom } from '../../numerics/complex.ts';
import type { Method, Work } from '../method.ts';
import { passTest, thresholdOf } from './amplitude.ts';
import { energyAt, FINE, onRaster, roughlySized, type Sized } from './size.ts';

/** The transition grows by this while it must, or while the energy falls by more. */
const WIDER = 1.15;
const WIDEST = 0.95;
const NO_SIZE =
  'No sweep and amplitude of this family meet these limits. Lengthen the pulse, loosen the ripples, or narrow the bands or the B1 range.';

/** The family's form sets its edges. So unless the user fixed the transition, ever wider ones are tried. */
function transitionsOf({ asked, request }: Problem): DesignRequest[] {
  if (request.profile || asked.transitionFraction !== undefined) return [request];
  const widths = [];
  for (let width = request.transitionFraction; width < WIDEST; width *= WIDER) widths.push(significant(width));
  return [...widths, WIDEST].map((transitionFraction) => ({ ...request, transitionFraction }));
}

function draftOf(request: DesignRequest, { shape, amplitude, sweep, order }: Sized): Draft & { waveform: Waveform } {
  const gradient = shape.gradient && Array.from(shape.gradient, (scale) => scale * sliceGradientMtPerM(request));
  const threshold = thresholdOf(passTest(request, shape, FINE), amplitude, FINE);
  const sweepNote = `The frequency sweeps ${significant(cyclesToHz(request, sweep))} Hz from the centre${order ? `, and the order is ${order}` : ''}.`;
  return {
    request: { ...request, ...(order && { familyOrder: order }) },
    waveform: waveformOf(request, complexFrom(shape.re, shape.im, amplitude / shape.re.length), gradient),
    thresholdUt: threshold && cyclesToHz(request, threshold / (2 * Math.PI)) / hzPerUt(request.nucleus),
    optimalityGap: null,
    rankError: null,
    provenInfeasible: false,
    notes: [sweepNote],
  };
}

function draftAdiabatic(problem: Problem, work: Work): Draft {
  const onStep = (): void => work.onProgress?.({ stage: 'Sizing the sweep' });
  const noted = (draft: Draft, notes: string[]): Draft => ({
    ...draft,
    notes: [...problem.notes, ...draft.notes, ...notes],
  });
  const tries = transitionsOf(problem);
  const sizes: Sized[] = [];
  const sizeAt = (k: number): Sized => (sizes[k] ??= roughlySized(tries[k], onStep));
  const paysToWiden = (k: number): boolean => {
    if (k + 1 === tries.length || !sizeAt(k + 1).holds) return false;
    const [narrow, wide] = [sizeAt(k), sizeAt(k + 1)];
    const isTooStrong = narrow.amplitude > (peakLimitOf(problem.request, 1) ?? Infinity);
    return WIDER * energyAt(wide) < energyAt(narrow) || (isTooStrong && wide.amplitude < narrow.amplitude);
  };
  for (const [k, request] of tries.entries()) {
    if (!sizeAt(k).holds || paysToWiden(k)) continue;
    const draft = draftOf(request, onRaster(request, sizeAt(k)));
    const figures = measureWaveform(request, draft.waveform);
    const breaches = breachesOf(request, figures);
    if (figures.limitsMet || breaches.length > 0) return noted(draft, breaches);
  }
  const last = tries.length - 1;
  return noted(draftOf(tries[last], onRaster(tries[last], sizeAt(last))), [NO_SIZE]);
}

export const adiabatic: Method = { holdsLimits: false, draft: draftAdiabatic };
