import type { Pulse } from '../../solver/index.ts';
import type { JobContext } from './messages.ts';

/** Makes a job of a function that takes a pulse, options and perhaps a progress listener. */
export const onPulse =
  <Options, Result>(work: (pulse: Pulse, options: Options, onProgress: JobContext['onProgress']) => Result) =>
  ({ pulse, ...options }: { pulse: Pulse } & NonNullable<Options>, job: JobContext): Result =>
    work(pulse, options as Options, job.onProgress);
