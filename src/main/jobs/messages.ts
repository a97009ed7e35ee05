import type { Progress, ProgressListener, Pulse } from '../../solver/pulse.ts';
import type { Problem } from '../problem.ts';

/** What a running job may call. Both throw once the job is cancelled. */
export interface JobContext {
  onProgress: ProgressListener;
  onPreview: (pulse: Pulse) => void;
}

export type JobTable = Record<string, (input: never, job: JobContext) => unknown>;

export interface JobOrder {
  kind: string;
  input: unknown;
}

export type JobEvent<Result> =
  | { type: 'progress'; progress: Progress }
  | { type: 'preview'; pulse: Pulse }
  | { type: 'done'; result: Result }
  | { type: 'error'; problem: Problem };
