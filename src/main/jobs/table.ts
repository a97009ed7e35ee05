import type { JobTable } from './messages.ts';

/**
 * Everything that a worker can do. An entry is `kind: (input, job) => result`, with input and result that
 * survive a structured clone; `pool.run('kind', input)` takes its types from here.
 */
export const JOBS = {} satisfies JobTable;

export type JobKind = keyof typeof JOBS;
export type JobInput<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]>[0];
export type JobResult<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;
