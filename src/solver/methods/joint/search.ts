// A race: many starts run briefly, the better ones run on, and the best are put on the raster.
import { isMet } from '../../analysis/verdict.ts';
import type { Problem } from '../../model/problem.ts';
import type { Pulse } from '../../model/pulse.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { isBetter, type Stages } from '../stages.ts';
import type { Allowance, Candidate } from './descent.ts';
import { hasOneAxis, openingPrice, type Grain } from './improve.ts';
import { fovReachMm } from './regions.ts';
import { nearReachMm } from './resolution.ts';
import { startsOf } from './starts/table.ts';
import type { JointResult, JointTask } from './tasks.ts';

/** Starts, and a factor on what each candidate may spend. */
const EFFORTS = {
  quick: { starts: 6, length: 0.4 },
  normal: { starts: 16, length: 1 },
  thorough: { starts: 48, length: 2.5 },
};

export type Effort = keyof typeof EFFORTS;

const ranked = (results: JointResult[]): Candidate[] =>
  results.map(({ candidate }) => candidate).sort((p, q) => p.cost - q.cost);

function grainsOf(request: DesignRequest): Record<'heat' | 'middle' | 'last' | 'fine', Grain> {
  const price = openingPrice(request);
  const near = nearReachMm(request);
  const far = Math.min(fovReachMm(request), 2 * near);
  const oneAxis = hasOneAxis(request);
  const fineness = oneAxis ? 2 : 1.6;
  return {
    heat: {
      density: oneAxis ? 3 : 2.5,
      fineness,
      reachMm: near,
      prices: [price, 10],
    },
    middle: { density: oneAxis ? 4 : 3, fineness, reachMm: near, prices: [2 * price, 15] },
    last: { density: oneAxis ? 6 : 4, fineness: 1.3 * fineness, reachMm: near, prices: [3 * price, 20] },
    fine: { density: oneAxis ? 12 : 7, fineness: 3, reachMm: far, prices: [10, 40] },
  };
}

/** With `untilMet` it ends at its first valid pulse, which the whole search would then match or beat. */
export function* search(problem: Problem, effort: Effort, untilMet = false): Stages {
  const { request } = problem;
  const { starts, length } = EFFORTS[effort];
  const grains = grainsOf(request);
  const allow = (gigawork: number, evaluations: number): Allowance => ({
    work: 1e9 * gigawork * length,
    evaluations: evaluations * length,
  });
  const onward =
    (grain: Grain, allowance: Allowance) =>
    (from: JointTask['from']): JointTask => ({ problem, from, improve: { grain, allowance } });
  const safely = { allowance: { work: 3e9, evaluations: 600 }, polish: 0 };

  const openings = startsOf(request, starts).map(onward(grains.heat, allow(0.25, 500)));
  const opened = ranked(yield { label: 'Trying starts', tasks: openings, share: 0.25 });

  const first: JointTask = { problem, from: opened[0], finish: { ...safely, spares: [0.05] } };
  const onwards = opened.slice(0, Math.ceil(starts / 3)).map(onward(grains.middle, allow(0.6, 1000)));
  const [{ pulse: early }, ...middle] = yield {
    label: 'Improving the best starts',
    tasks: [first, ...onwards],
    share: 0.25,
  };
  if (untilMet && early && isMet(early)) return early;

  const finish = {
    allowance: { work: 3e9, evaluations: 800 },
    polish: 0.3 * Math.min(length, 1),
    spares: [0.001, 0.01, 0.05],
  };
  const finalists = ranked(middle).slice(0, Math.max(2, Math.floor(starts / 8)));
  const last = ranked(
    yield { label: 'Refining', tasks: finalists.map(onward(grains.last, allow(2, 2500))), share: 0.25 },
  );

  const finishes = last.slice(0, 2).map((from) => ({ ...onward(grains.fine, allow(1.5, 800))(from), finish }));
  const finished = yield { label: 'Fitting to the raster', tasks: finishes, share: 0.25 };
  const pulses = [early, ...finished.map(({ pulse }) => pulse)] as Pulse[];
  return pulses.reduce((best, pulse) => (isBetter(pulse, best) ? pulse : best));
}
