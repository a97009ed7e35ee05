// The methods that slfrank is compared with. They are played as designed, and the report says what they achieve.
import { designHyperbolicSecant, designWindowedSinc } from './baselines.ts';
import { designClassic } from './design.ts';
import type { ComplexArray } from '../../numerics/complex.ts';
import { costOf } from '../slfrank/refinement/iterate.ts';
import { designPaper } from './paper.ts';
import { waveformPoints } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { centred, placeBands } from '../place-bands.ts';
import { resample } from '../../numerics/resample.ts';
import type { Draft } from '../../analysis/verdict.ts';
import { hardPulsesOf, waveformOf } from '../../analysis/figures/stored.ts';
import type { Problem } from '../../model/problem.ts';
import type { Method, Work } from '../method.ts';

interface Shape extends Pick<Draft, 'optimalityGap' | 'rankError' | 'notes'> {
  /** The pulse on any number of samples. */
  sampled: (count: number) => ComplexArray;
}

function paperShape(request: DesignRequest, work: Work): Shape {
  const { pulse, bound, rankError, status, convergence } = designPaper(request, work.onProgress);
  work.convergence.push(...convergence);
  const notes = {
    solved: [],
    infeasible: [
      "The paper's program is infeasible for this request, so this pulse is only its last iterate. The slfrank method widens the transition.",
    ],
    stalled: ["The paper's program stopped short of full convergence."],
  }[status];
  // With λ = 1 the bound is on another objective, and says nothing of the energy.
  const boundsEnergy = request.phase === 'linear' && status === 'solved' && bound > 0;
  const optimalityGap = boundsEnergy ? Math.max(0, 1 + Math.log(Math.min(bound, 1)) / costOf(pulse, true)) : null;
  return {
    sampled: (count) => (count === request.samples ? pulse : resample(pulse, count)),
    optimalityGap,
    rankError,
    notes,
  };
}

function shapeOf(request: DesignRequest, fixedTransition: number | undefined, work: Work): Shape {
  if (request.method === 'slfrank-paper') return paperShape(request, work);
  const plain = { optimalityGap: null, rankError: null, notes: [] };
  if (request.method === 'windowed-sinc') return { ...plain, sampled: (count) => designWindowedSinc(request, count) };
  if (request.method === 'hyperbolic-secant')
    return { ...plain, sampled: (count) => designHyperbolicSecant(request, count) };
  const pulse = designClassic(request, fixedTransition);
  return { ...plain, sampled: (count) => (count === request.samples ? pulse : resample(pulse, count)) };
}

function draftClassic({ asked, request, notes }: Problem, work: Work): Draft {
  // The paper's program designs its bands together; the others repeat one band.
  const isJoint = request.method === 'slfrank-paper';
  const designed = centred(isJoint ? request : { ...request, bands: undefined });
  const placed = isJoint ? { ...request, bands: undefined } : request;
  const { sampled, ...verdict } = shapeOf(designed, asked.transitionFraction, work);
  const samples = sampled(request.samples);
  const isodelay = hardPulsesOf(designed, samples).isodelayMs / request.durationMs;
  const draft = {
    ...verdict,
    request,
    hardPulses: hardPulsesOf(request, placeBands(samples, placed, isodelay)),
    provenInfeasible: false,
    notes: [...notes, ...verdict.notes],
  };
  if (work.preview) return draft;
  work.onDraft?.(draft);
  return {
    ...draft,
    waveform: waveformOf(request, placeBands(sampled(waveformPoints(request)), placed, isodelay, true)),
  };
}

/** A hyperbolic secant is turned down to a peak limit. In a search for the shortest it must be stretched instead. */
function draftAtFullAmplitude(problem: Problem, work: Work): Draft {
  const { request } = problem;
  return { ...draftClassic({ ...problem, request: { ...request, peakLimitUt: undefined } }, work), request };
}

export const classic: Method = {
  holdsLimits: false,
  draft: draftClassic,
  stretchable: ({ request }) => ({ met: true, guessMs: request.durationMs, draft: draftAtFullAmplitude }),
};
