// A long design, with each stage's tasks spread over the pool. Results keep their order, so the pulse is the same.
import { setMaxListeners } from 'node:events';
import { StageWatch, type StageResult, type Stages, type StageTask } from '../../solver/methods/stages.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import type { Pool, RunOptions } from './pool.ts';

export interface StageOptions extends RunOptions {
  /** Gets each pulse that meets every limit and beats those before it. */
  onBest?: (pulse: Pulse) => void;
}

export async function runStages(pool: Pool, stages: Stages, options: StageOptions): Promise<Pulse> {
  const failed = new AbortController();
  const signal = AbortSignal.any([failed.signal, ...(options.signal ? [options.signal] : [])]);
  setMaxListeners(0, signal);
  const watch = new StageWatch();
  const runTask = async (task: StageTask, index: number): Promise<StageResult> => {
    const advance = (share = 0): void => options.onProgress?.(watch.advance(index, share));
    const result = await pool.run('stageTask', task, {
      signal,
      batch: true,
      onProgress: ({ fraction }) => advance(fraction),
    });
    const best = watch.consider(result);
    if (best) options.onBest?.(best);
    advance(1);
    return result;
  };
  try {
    let next = stages.next();
    while (!next.done) {
      watch.begin(next.value);
      next = stages.next(await Promise.all(next.value.tasks.map(runTask)));
    }
    return next.value;
  } finally {
    failed.abort();
  }
}
