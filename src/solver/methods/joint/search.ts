// A race: many starts run briefly, the better ones run on, and the best are put on the raster.
import { isMet } from '../../analysis/verdict.ts';
import type { Problem } from '../../model/problem.ts';
import type { Pulse } from '../../model/pulse.ts';
import type { Effort } from '../../model/request/schema.ts';
import { isBetter, type Stages } from '../stages.ts';
import type { Candidate } from './descent.ts';
import { planOf, type Leg } from './plan.ts';
import { startsOf } from './starts/table.ts';
import type { JointResult, JointTask } from './tasks.ts';

/** A candidate this far beyond its windows, in units of their ripple, will not come within them. */
const HOPELESS_EXCESS = 0.7;

/** For a pulse that is wanted soon, a candidate's excess counts against it by this much. */
const CAUTION = 3;

const ranked = (results: JointResult[], caution = 0): Candidate[] =>
  results
    .flatMap(({ candidate, pulse }) => (pulse ? [] : [candidate]))
    .sort((p, q) => p.cost - q.cost + caution * (p.excess - q.excess));

/** With `untilMet` it ends at its first valid pulse, which the whole search would then match or beat. */
export function* search(problem: Problem, effort: Effort, untilMet = false): Stages {
  const { request } = problem;
  const plan = planOf(request, effort);
  const tasksOf = (froms: JointTask['from'][], { count, ...leg }: Leg): JointTask[] =>
    froms.slice(0, count).map((from) => ({ problem, from, ...leg }));
  const results: JointResult[] = [];
  const best = (): Pulse =>
    results.flatMap(({ pulse }) => pulse ?? []).reduce((kept, pulse) => (isBetter(pulse, kept) ? pulse : kept));

  const scouts = startsOf(request, { first: 0, count: plan.scouts.count });
  results.push(...(yield { label: 'Trying starts', tasks: tasksOf(scouts, plan.scouts), share: 0.1 }));

  const [scout] = ranked(results);
  const [safest] = ranked(results, CAUTION);
  const reachedMs = scout.excess < HOPELESS_EXCESS ? Math.exp(scout.cost) : undefined;
  const starts = startsOf(request, { first: scouts.length, count: plan.heats.count, reachedMs });
  const heats = [...tasksOf([safest], plan.early), ...tasksOf(starts, plan.heats)];
  results.push(...(yield { label: 'Trying starts', tasks: heats, share: 0.2 }));
  if (untilMet && isMet(best())) return best();

  const safer = ranked(results, CAUTION)
    .slice(0, 1)
    .filter((candidate) => candidate !== safest);
  const onward = [...tasksOf(safer, plan.early), ...tasksOf(ranked(results), plan.middle)];
  const middle = yield { label: 'Improving the best starts', tasks: onward, share: 0.2 };
  results.push(...middle);
  if (untilMet && isMet(best())) return best();

  const leaders = ranked(middle);
  if (leaders[0].excess < HOPELESS_EXCESS || isMet(best())) {
    const last = yield { label: 'Refining', tasks: tasksOf(leaders, plan.last), share: 0.25 };
    results.push(...(yield { label: 'Fitting to the raster', tasks: tasksOf(ranked(last), plan.fine), share: 0.25 }));
  } else results.push(...(yield { label: 'Fitting to the raster', tasks: tasksOf(leaders, plan.early), share: 0.5 }));
  return best();
}
