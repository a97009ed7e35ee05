import { DESIGN_JOBS } from './design-jobs.ts';
import { FILE_JOBS } from './file-jobs.ts';
import { PLOT_JOBS } from './plot-jobs.ts';
import { PROTOCOL_JOBS } from './protocol-jobs.ts';

/**
 * Everything that a worker can do. An entry is `kind: (input, job) => result`, with input and result that
 * survive a structured clone; `pool.run('kind', input)` takes its types from here.
 */
export const JOBS = { ...DESIGN_JOBS, ...PLOT_JOBS, ...FILE_JOBS, ...PROTOCOL_JOBS };

export type JobKind = keyof typeof JOBS;
export type JobInput<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]>[0];
export type JobResult<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;
