// The methods that slfrank is compared with. They are played as designed, and the report says what they achieve.
import { designHyperbolicSecant, designWindowedSinc } from '../classic/baselines.ts';
import { designClassic } from '../classic/design.ts';
import type { ComplexArray } from '../complex.ts';
import { costOf } from '../refinement/iterate.ts';
import { designPaper } from '../relaxation/paper.ts';
import { waveformPoints } from '../request/geometry.ts';
import type { DesignRequest } from '../request/schema.ts';
import { centred, placeBands } from '../start/place-bands.ts';
import { resample } from '../waveform/resample.ts';
import type { Draft } from './draft.ts';
import { hardPulsesOf, waveformOf } from '../measure/stored.ts';
import type { Work } from '../work.ts';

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

/** The hard pulses, and a way to add the waveform. */
export function draftComparison(
  request: DesignRequest,
  fixedTransition: number | undefined,
  work: Work,
): [Draft, () => Draft] {
  // The paper's program designs its bands together; the others repeat one band.
  const isJoint = request.method === 'slfrank-paper';
  const designed = centred(isJoint ? request : { ...request, bands: undefined });
  const placed = isJoint ? { ...request, bands: undefined } : request;
  const { sampled, ...verdict } = shapeOf(designed, fixedTransition, work);
  const samples = sampled(request.samples);
  const isodelay = hardPulsesOf(designed, samples).isodelayMs / request.durationMs;
  const draft = {
    ...verdict,
    request,
    hardPulses: hardPulsesOf(request, placeBands(samples, placed, isodelay)),
    provenInfeasible: false,
  };
  return [
    draft,
    () => ({
      ...draft,
      waveform: waveformOf(request, placeBands(sampled(waveformPoints(request)), placed, isodelay, true)),
    }),
  ];
}
