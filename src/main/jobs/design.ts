// Work that takes several jobs. This runs on the main thread, and only hands out.
import { setMaxListeners } from 'node:events';
import { planStages } from '../../solver/design.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { planSearch } from '../../solver/methods/slfrank/search/tasks.ts';
import type { DrawnPulse } from './messages.ts';
import type { Pool, RunOptions } from './pool.ts';
import { runStages, type StageOptions } from './stages.ts';
import type { JobInput, JobResult } from './table.ts';

type Order = JobInput<'design'>;

/** Spreads a request's search, if it has one, over the pool. Results keep their order, so the pulse is the same. */
export async function searched(pool: Pool, order: Order, options: RunOptions): Promise<Order> {
  // A matched excitation's only search is that of its partner.
  const tasks = order.refocusing && order.request.refocusedBy ? [] : planSearch(order.request);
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

export async function designOnAllCores(pool: Pool, order: Order, options: StageOptions): Promise<Pulse> {
  const stages = planStages(order.request, order.preview);
  return stages ? runStages(pool, stages, options) : pool.run('design', await searched(pool, order, options), options);
}

/** As `designOnAllCores`, with curves for the result and for each preview. A long design previews its best valid pulse. */
export async function designAndDraw(pool: Pool, order: Order, options: RunOptions): Promise<DrawnPulse> {
  const stages = planStages(order.request, order.preview);
  if (!stages) return pool.run('designAndDraw', await searched(pool, order, options), options);
  const draw = async (pulse: Pulse): Promise<DrawnPulse> => ({
    pulse,
    curves: await pool.run('pulseCurves', { pulse }, { signal: options.signal }),
  });
  // Previews go out in order. One that cannot be drawn is skipped: the result meets the same fault, and reports it.
  let shown = Promise.resolve<DrawnPulse | undefined>(undefined);
  const show = async (best: Pulse): Promise<DrawnPulse> => {
    const drawn = await draw(best);
    options.onPreview?.(drawn);
    return drawn;
  };
  const onBest = (best: Pulse): void => {
    shown = shown.then(() => show(best)).catch(() => undefined);
  };
  const pulse = await runStages(pool, stages, { ...options, onBest });
  const last = await shown;
  return last?.pulse === pulse ? last : draw(pulse);
}
