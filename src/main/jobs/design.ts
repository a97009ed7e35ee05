// Work that takes several jobs. This runs on the main thread, and only hands out.
import { setMaxListeners } from 'node:events';
import type { Pulse } from '../../solver/model/pulse.ts';
import { planSearch } from '../../solver/methods/slfrank/search/tasks.ts';
import type { Pool, RunOptions } from './pool.ts';
import type { JobInput, JobResult } from './table.ts';

type Order = JobInput<'design'>;

/** Spreads a request's search, if it has one, over the pool. Results keep their order, so the pulse is the same. */
export async function searched(pool: Pool, order: Order, options: RunOptions): Promise<Order> {
  const tasks = planSearch(order.request);
  if (tasks.length === 0) return order;
  const failed = new AbortController();
  const signal = AbortSignal.any([failed.signal, ...(options.signal ? [options.signal] : [])]);
  setMaxListeners(0, signal);
  const fractions = tasks.map(() => 0);
  const advance = (index: number, fraction = 0): void => {
    fractions[index] = fraction;
    options.onProgress?.({ stage: 'Searching', fraction: fractions.reduce((sum, part) => sum + part) / tasks.length });
  };
  const runTask = async (task: JobInput<'search'>, index: number): Promise<JobResult<'search'>> => {
    const result = await pool.run('search', task, {
      signal,
      batch: true,
      onProgress: ({ fraction }) => advance(index, fraction),
    });
    advance(index, 1);
    return result;
  };
  return { ...order, searchResults: await Promise.all(tasks.map(runTask)).finally(() => failed.abort()) };
}

export async function designOnAllCores(pool: Pool, order: Order, options: RunOptions): Promise<Pulse> {
  return pool.run('design', await searched(pool, order, options), options);
}
