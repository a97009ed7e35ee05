// The pieces of a search. Each is plain data, and its result depends on nothing else, so any thread may run it.
import type { Problem } from '../../model/problem.ts';
import type { Pulse } from '../../model/pulse.ts';
import type { Allowance, Candidate, Pacer } from './descent.ts';
import { finish, type Finish } from './finish.ts';
import { carryOn, open, type Grain } from './improve.ts';
import type { Start } from './starts/table.ts';

export interface JointTask {
  problem: Problem;
  from: Start | Candidate;
  improve?: { grain: Grain; allowance: Allowance };
  finish?: Finish;
}

export interface JointResult {
  candidate: Candidate;
  /** If the task was to finish it. It may have missed. */
  pulse?: Pulse;
}

function improved({ problem: { request }, from, improve }: JointTask, pacer: Pacer): Candidate {
  if (!improve) return from as Candidate;
  const { grain, allowance } = improve;
  return 'kind' in from
    ? open(request, from, grain, allowance, pacer)
    : carryOn(request, from.sketch, grain, allowance, pacer);
}

export function runJointTask(task: JointTask, pacer: Pacer): JointResult {
  const split = task.finish ? (task.improve ? 0.6 : 0) : 1;
  const candidate = improved(task, (share) => pacer(split * share));
  if (!task.finish) return { candidate };
  return {
    candidate,
    pulse: finish(task.problem, candidate, task.finish, (share) => pacer(split + (1 - split) * share)),
  };
}
