import { parentPort, workerData } from 'node:worker_threads';
import { Cancelled, toProblem } from '../problem.ts';
import type { JobContext, JobEvent, JobOrder, JobTable } from './messages.ts';

const PROGRESS_INTERVAL_MS = 50;

const send = (event: JobEvent<unknown>): void => parentPort?.postMessage(event);

function createContext(cancelFlag: Int32Array): JobContext {
  // A job that ends within the interval, as a slider's does, reports nothing.
  let lastSent = performance.now();
  const stopIfCancelled = (): void => {
    if (Atomics.load(cancelFlag, 0)) throw new Cancelled();
  };
  return {
    onProgress(progress) {
      stopIfCancelled();
      if (performance.now() - lastSent < PROGRESS_INTERVAL_MS) return;
      lastSent = performance.now();
      send({ type: 'progress', progress });
    },
    onPreview(result) {
      stopIfCancelled();
      send({ type: 'preview', result });
    },
  };
}

/** The loop of a worker thread: one job at a time, each ending in `done` or `error`. */
export function serveJobs(jobs: JobTable): void {
  parentPort?.on('message', async ({ kind, input }: JobOrder) => {
    try {
      send({ type: 'done', result: await jobs[kind](input as never, createContext(workerData as Int32Array)) });
    } catch (error) {
      // A trap leaves the kernels' memory in doubt, so the thread dies and the pool replaces it.
      if (error instanceof WebAssembly.RuntimeError) throw error;
      send({ type: 'error', problem: toProblem(error) });
    }
  });
}
