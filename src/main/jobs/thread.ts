import type { Worker } from 'node:worker_threads';
import { toProblem } from '../problem.ts';
import { takeWorker } from './head-start.ts';
import type { JobEvent, JobOrder } from './messages.ts';

/** How long a cancelled job has to notice before its thread, and the compiled code in it, is thrown away. */
const CANCEL_GRACE_MS = 300;

type Listener = (event: JobEvent<unknown>) => void;

/** One worker thread. Every job that it starts ends with a `done` or an `error` event, even if it crashes. */
export class Thread {
  alive = true;
  readonly #worker: Worker;
  readonly #cancelFlag: Int32Array;
  #listener?: Listener;
  #deadline?: NodeJS.Timeout;

  constructor(file: string) {
    const { worker, cancelFlag } = takeWorker(file);
    this.#worker = worker;
    this.#cancelFlag = cancelFlag;
    this.#worker.on('message', (event: JobEvent<unknown>) => this.#receive(event));
    this.#worker.on('error', (error) => this.#die(toProblem(error).message));
    this.#worker.on('exit', (code) => this.#die(`exit code ${code}`));
    this.#worker.unref();
  }

  get busy(): boolean {
    return this.#listener !== undefined;
  }

  get cancelling(): boolean {
    return this.#deadline !== undefined;
  }

  start(order: JobOrder, listener: Listener): void {
    Atomics.store(this.#cancelFlag, 0, 0);
    this.#worker.postMessage(order);
    this.#listener = listener;
    this.#worker.ref();
  }

  cancel(): void {
    Atomics.store(this.#cancelFlag, 0, 1);
    this.#deadline ??= setTimeout(() => void this.stop(), CANCEL_GRACE_MS);
  }

  async stop(): Promise<void> {
    this.#die('it was shut down');
    await this.#worker.terminate();
  }

  #receive(event: JobEvent<unknown>): void {
    const listener = this.#listener;
    if (event.type === 'done' || event.type === 'error') {
      clearTimeout(this.#deadline);
      this.#deadline = this.#listener = undefined;
      // A late event from a thread that is being stopped must not let the process end before `stop` has returned.
      if (this.alive) this.#worker.unref();
    }
    listener?.(event);
  }

  #die(cause: string): void {
    this.alive = false;
    const message = `The worker thread crashed (${cause}). Nothing was lost, and the next job gets a new thread.`;
    this.#receive({ type: 'error', problem: { kind: 'internal', message } });
  }
}
