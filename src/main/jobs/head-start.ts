// Loading a worker and compiling the solver take longer than a design. This imports next to nothing, so that a host
// can have that done on another core while it loads the rest.
import { Worker } from 'node:worker_threads';
import { WORKER_FILE } from '../paths.ts';

export const REHEARSE = 'rehearse';

export interface Started {
  worker: Worker;
  /** Shared, because a job is synchronous and would not see a message until it had finished. */
  cancelFlag: Int32Array;
}

let waiting: Started | undefined;

function start(file: string, argv: string[] = []): Started {
  const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(file, { workerData: cancelFlag, argv });
  worker.unref();
  return { worker, cancelFlag };
}

/** Starts the pool's first worker, which rehearses a design. If it fails, the pool starts another and reports that. */
export function headStart(): void {
  const started = (waiting ??= start(WORKER_FILE, [REHEARSE]));
  started.worker.once('error', () => (waiting = undefined));
}

export function takeWorker(file: string): Started {
  if (!waiting || file !== WORKER_FILE) return start(file);
  const taken = waiting;
  waiting = undefined;
  return taken;
}
