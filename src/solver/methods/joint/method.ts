// RF and gradient, designed together.
import { isMet } from '../../analysis/verdict.ts';
import { problemOf } from '../../model/problem.ts';
import type { StagedMethod } from '../stages.ts';
import { withAdvice } from './advice.ts';
import { search } from './search.ts';
import { runJointTask } from './tasks.ts';

export const joint: StagedMethod = {
  *stages(asked, preview) {
    const problem = problemOf(asked);
    const effort = preview ? 'quick' : (asked.effort ?? 'normal');
    const pulse = yield* search(problem, effort);
    return isMet(pulse) ? pulse : yield* withAdvice(pulse, asked, effort);
  },
  run: runJointTask,
};
