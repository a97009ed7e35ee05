import { setMaxListeners } from 'node:events';
import type { Progress } from '../../solver/model/pulse.ts';
import { Pool, type RunOptions } from '../jobs/pool.ts';
import type { JobInput, JobKind, JobResult } from '../jobs/table.ts';

const BAR_WIDTH = 20;
const ERASE_LINE = '\r\x1b[K';

/** One line that overwrites itself. A pipe or a log file gets none. */
function showProgress({ stage, fraction }: Progress): void {
  if (!process.stderr.isTTY) return;
  const filled = Math.round(BAR_WIDTH * Math.min(1, Math.max(0, fraction ?? 0)));
  const bar = fraction === undefined ? '' : `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '.')}] `;
  const line = `${bar}${stage} (${process.uptime().toFixed(1)} s)`;
  process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(ERASE_LINE);
}

/** Gives `work` a pool, and options that show progress and cancel on Ctrl+C. */
export async function withPool<Result>(
  work: (pool: Pool, options: RunOptions) => Promise<Result>,
  size?: number,
): Promise<Result> {
  const pool = new Pool({ size });
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  setMaxListeners(0, controller.signal);
  process.once('SIGINT', cancel);
  try {
    return await work(pool, { signal: controller.signal, onProgress: showProgress });
  } finally {
    process.off('SIGINT', cancel);
    await pool.close();
    clearProgress();
  }
}

/** Runs one job of the table in a worker. */
export function runJob<Kind extends JobKind>(kind: Kind, input: JobInput<Kind>): Promise<JobResult<Kind>> {
  return withPool((pool, options) => pool.run(kind, input, options));
}
