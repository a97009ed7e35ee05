import type { Progress, ProgressListener, Pulse } from '../../solver/model/pulse.ts';
import type { PulseCurves } from '../../solver/analysis/plots/plot-data.ts';
import type { Problem } from '../problem.ts';

/** A pulse with what it takes to plot it, which saves the window a second trip. */
export interface DrawnPulse {
  pulse: Pulse;
  curves: PulseCurves;
}

/** What a running job may call. Both throw once the job is cancelled. */
export interface JobContext {
  onProgress: ProgressListener;
  onPreview: (result: DrawnPulse) => void;
}

export type JobTable = Record<string, (input: never, job: JobContext) => unknown>;

export interface JobOrder {
  kind: string;
  input: unknown;
}

export type JobEvent<Result> =
  | { type: 'progress'; progress: Progress }
  | { type: 'preview'; result: DrawnPulse }
  | { type: 'done'; result: Result }
  | { type: 'error'; problem: Problem };
