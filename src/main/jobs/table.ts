import type { NamedBytes } from '../../formats/format.ts';
import type { ImportOptions } from '../../formats/import-options.ts';
import { importPulse } from '../../formats/import/import-pulse.ts';
import { inspectFiles } from '../../formats/import/inspect.ts';
import type { Pulse } from '../../solver/pulse.ts';
import { b1Map, offResonanceCurves, pulseCurves, relaxationCurves } from '../../solver/simulation/index.ts';
import type { JobContext, JobTable } from './messages.ts';

interface ImportOrder {
  files: NamedBytes[];
  options?: ImportOptions;
}

/** Makes a job of a function that takes a pulse, options and perhaps a progress listener. */
const onPulse =
  <Options, Result>(work: (pulse: Pulse, options: Options, onProgress: JobContext['onProgress']) => Result) =>
  ({ pulse, ...options }: { pulse: Pulse } & NonNullable<Options>, job: JobContext): Result =>
    work(pulse, options as Options, job.onProgress);

/**
 * Everything that a worker can do. An entry is `kind: (input, job) => result`, with input and result that
 * survive a structured clone; `pool.run('kind', input)` takes its types from here.
 */
export const JOBS = {
  pulseCurves: onPulse(pulseCurves),
  b1Map: onPulse(b1Map),
  relaxationCurves: onPulse(relaxationCurves),
  offResonanceCurves: onPulse(offResonanceCurves),
  inspectFiles: ({ files, options }: ImportOrder) => inspectFiles(files, options),
  importPulse: ({ files, options }: ImportOrder) => importPulse(files, options),
} satisfies JobTable;

export type JobKind = keyof typeof JOBS;
export type JobInput<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]>[0];
export type JobResult<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;
