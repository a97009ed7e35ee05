// request → problem → the method that the table picks → verdict
import { withAdvice } from './advice.ts';
import { isMet, verdictOn } from './analysis/verdict.ts';
import type { DesignOptions, Work } from './methods/method.ts';
import { StageWatch, type StagedMethod, type StageResult, type Stages, type StageTask } from './methods/stages.ts';
import { methodFor } from './methods/table.ts';
import { problemOf } from './model/problem.ts';
import type { Pulse } from './model/pulse.ts';
import { parseRequest } from './model/request/parse.ts';
import type { RequestInput } from './model/request/schema.ts';

function runStages({ stages, run }: StagedMethod, asked: RequestInput, options: DesignOptions): Pulse {
  const watch = new StageWatch();
  const search = stages(asked, options.preview);
  let next = search.next();
  while (!next.done) {
    watch.begin(next.value);
    const results = next.value.tasks.map((task, index) => {
      const result = run(task, (share) => options.onProgress?.(watch.advance(index, share)));
      const best = watch.consider(result);
      if (best) options.onPreview?.(best);
      return result;
    });
    next = search.next(results);
  }
  return next.value;
}

function attempt(asked: RequestInput, given: DesignOptions): Pulse {
  const method = methodFor(asked);
  if ('stages' in method) return runStages(method, asked, given);
  const { onPreview, ...options } = given;
  const problem = problemOf(asked);
  const work: Work = { ...options, convergence: [], design };
  if (onPreview) work.onDraft = (draft) => onPreview(verdictOn(draft, asked, work.convergence));
  const draft = method.draft(problem, work);
  return verdictOn(draft, asked, work.convergence);
}

/**
 * The same request always gives the same pulse. Throws an InputError for a request that cannot work; one that is
 * tried and missed returns its closest pulse, with the cause in `report.notes` and a working change in `report.fix`.
 */
export function design(input: RequestInput, options: DesignOptions = {}): Pulse {
  const asked = parseRequest(input);
  const pulse = attempt(asked, options);
  const method = methodFor(asked);
  if (isMet(pulse) || 'stages' in method || !method.holdsLimits) return pulse;
  const onProgress = (): void => options.onProgress?.({ stage: 'Looking for a change that works' });
  const { preview, refocusing } = options;
  return withAdvice(pulse, asked, (changed) => attempt(changed, { preview, refocusing, onProgress }));
}

/** For a long design: its stages, whose tasks `runStageTask` runs on any thread. They end in the pulse that `design` gives. */
export function planStages(input: RequestInput, preview?: boolean): Stages | undefined {
  const asked = parseRequest(input);
  const method = methodFor(asked);
  return 'stages' in method ? method.stages(asked, preview) : undefined;
}

export function runStageTask(task: StageTask, onShare: (share: number) => void): StageResult {
  return (methodFor(task.problem.asked) as StagedMethod).run(task, onShare);
}
