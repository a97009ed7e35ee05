import type { Context, TypedResponse } from 'hono';
import { setMaxListeners } from 'node:events';
import type { JobEvent } from '../jobs/messages.ts';
import type { RunOptions } from '../jobs/pool.ts';
import { toProblem } from '../problem.ts';

type Stream<Event> = Response & TypedResponse<Event, 200, 'ndjson'>;

/** Such a name is never used twice, so its cancellation holds even if that overtakes the request. */
const SINGLE_USE = /^once-/;
const MAX_REMEMBERED = 1000;

/** Ties jobs to the requests that asked for them. Routes that use it take `jobQuery`. */
export class RunningJobs {
  readonly #named = new Map<string, AbortController>();
  #cancelledEarly: string[] = [];

  /** Whether a job of that name was running. */
  cancel(name: string): boolean {
    const job = this.#named.get(name);
    job?.abort();
    if (!job && SINGLE_USE.test(name)) this.#cancelledEarly = [...this.#cancelledEarly, name].slice(-MAX_REMEMBERED);
    return job !== undefined;
  }

  /** Runs `work` with a signal that aborts when the job is cancelled or its client goes. */
  async run<Result>(
    c: Context,
    work: (options: RunOptions) => Promise<Result>,
    controller = new AbortController(),
  ): Promise<Result> {
    const name = c.req.query('job') ?? c.req.header('Job');
    setMaxListeners(0, controller.signal);
    c.req.raw.signal.addEventListener('abort', () => controller.abort());
    if (c.req.raw.signal.aborted || (name && this.#cancelledEarly.includes(name))) controller.abort();
    if (name) this.#named.set(name, controller);
    try {
      return await work({ signal: controller.signal });
    } finally {
      if (name && this.#named.get(name) === controller) this.#named.delete(name);
    }
  }

  /** As `run`, answering with one JSON event a line: progress, previews, any of `send`'s, then the outcome. */
  stream<Result, Extra = never>(
    c: Context,
    work: (options: RunOptions, send: (event: Extra) => void) => Promise<Result>,
  ): Stream<JobEvent<Result> | Extra> {
    const controller = new AbortController();
    const encoder = new TextEncoder();
    let open = true;
    const body = new ReadableStream<Uint8Array>({
      start: (output) => {
        const send = (event: JobEvent<Result> | Extra): void => {
          if (open) output.enqueue(encoder.encode(`${JSON.stringify(event)}\n`));
        };
        const finish = (event: JobEvent<Result>): void => {
          send(event);
          if (open) output.close();
          open = false;
        };
        const listeners: RunOptions = {
          onProgress: (progress) => send({ type: 'progress', progress }),
          onPreview: (result) => send({ type: 'preview', result }),
        };
        this.run(c, (options) => work({ ...options, ...listeners }, send), controller).then(
          (result) => finish({ type: 'done', result }),
          (error: unknown) => finish({ type: 'error', problem: toProblem(error) }),
        );
      },
      cancel: () => {
        open = false;
        controller.abort();
      },
    });
    return c.body(body, 200, { 'Content-Type': 'application/x-ndjson' }) as Response as Stream<
      JobEvent<Result> | Extra
    >;
  }
}
