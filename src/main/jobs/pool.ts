import { availableParallelism } from 'node:os';
import { WORKER_FILE } from '../paths.ts';
import { Cancelled, fromProblem } from '../problem.ts';
import type { JobContext, JobEvent, JobOrder } from './messages.ts';
import type { JobInput, JobKind, JobResult } from './table.ts';
import { Thread } from './thread.ts';

export interface RunOptions extends Partial<JobContext> {
  signal?: AbortSignal;
  /** One of many, such as a point of a sweep. It gives way to jobs that a user is waiting for. */
  batch?: boolean;
}

interface Job {
  order: JobOrder;
  batch: boolean;
  listener: (event: JobEvent<unknown>) => void;
  thread?: Thread;
}

/** Runs jobs in worker threads, which start on demand and stay warm. */
export class Pool {
  readonly size: number;
  readonly #workerFile: string;
  readonly #queue: Job[] = [];
  readonly #running = new Set<Job>();
  #threads: Thread[] = [];
  #closed = false;

  constructor({ size = availableParallelism(), workerFile = WORKER_FILE } = {}) {
    this.size = size;
    this.#workerFile = workerFile;
  }

  /** Rejects with the job's `InputError`, with `Cancelled` as soon as the signal aborts, or with a crash. */
  run<Kind extends JobKind>(kind: Kind, input: JobInput<Kind>, options: RunOptions = {}): Promise<JobResult<Kind>> {
    const { signal, batch = false, onProgress, onPreview } = options;
    return new Promise((resolve, reject) => {
      if (signal?.aborted || this.#closed) throw new Cancelled();
      const cancel = (): void => {
        if (job.thread) job.thread.cancel();
        else this.#queue.splice(this.#queue.indexOf(job), 1);
        reject(new Cancelled());
      };
      const listener = (event: JobEvent<unknown>): void => {
        if (event.type === 'progress' || event.type === 'preview') {
          if (signal?.aborted) return;
          return event.type === 'progress' ? onProgress?.(event.progress) : onPreview?.(event.result);
        }
        signal?.removeEventListener('abort', cancel);
        this.#running.delete(job);
        if (event.type === 'done') resolve(event.result as JobResult<Kind>);
        else reject(this.#closed ? new Cancelled() : fromProblem(event.problem));
        this.#dispatch();
      };
      const job: Job = { order: { kind, input }, batch, listener };
      signal?.addEventListener('abort', cancel, { once: true });
      this.#queue.push(job);
      this.#dispatch();
    });
  }

  /** Starts a thread ahead of the first job. */
  warmUp(): void {
    if (this.#threads.length === 0) this.#threads.push(new Thread(this.#workerFile));
  }

  /** Cancels every job and ends the threads. */
  async close(): Promise<void> {
    this.#closed = true;
    const problem = { kind: 'cancelled', message: '' } as const;
    for (const job of this.#queue.splice(0)) job.listener({ type: 'error', problem });
    await Promise.all(this.#threads.splice(0).map((thread) => thread.stop()));
  }

  /** A batch may fill `size` threads; one more is allowed so that it never blocks a slider. */
  #nextJob(): Job | undefined {
    if (this.#running.size > this.size) return undefined;
    const batchCount = [...this.#running].filter((job) => job.batch).length;
    return this.#queue.find((job) => !job.batch) ?? (batchCount < this.size ? this.#queue[0] : undefined);
  }

  /** The oldest idle thread has the best-optimised code. One that is being cancelled is worth waiting for. */
  #freeThread(): Thread | undefined {
    this.#threads = this.#threads.filter((thread) => thread.alive);
    const idle = this.#threads.find((thread) => !thread.busy);
    if (idle || this.#threads.some((thread) => thread.cancelling)) return idle;
    this.#threads.push(new Thread(this.#workerFile));
    return this.#threads.at(-1);
  }

  #dispatch(): void {
    for (let job = this.#nextJob(); job; job = this.#nextJob()) {
      job.thread = this.#freeThread();
      if (!job.thread) return;
      this.#queue.splice(this.#queue.indexOf(job), 1);
      this.#running.add(job);
      job.thread.start(job.order, job.listener);
    }
  }
}
