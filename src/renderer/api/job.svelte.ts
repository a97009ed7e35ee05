import type { Problem } from '../../main/api/wire.ts';
import type { Progress } from '../../solver/model/pulse.ts';
import { problemOf } from './problem.ts';

export interface JobContext {
  signal: AbortSignal;
  report: (progress: Progress) => void;
}

/** One piece of background work at a time: starting again cancels the last, whose outcome is then ignored. */
export class Job<Result> {
  /** Of the last run that succeeded. */
  result = $state.raw<Result>();
  problem = $state.raw<Problem>();
  /** Present while it runs. */
  progress = $state.raw<Progress>();
  readonly running = $derived(this.progress !== undefined);
  readonly #stage: string;
  #controller?: AbortController;

  constructor(stage = 'Working') {
    this.#stage = stage;
  }

  /** Gives the result, or `undefined` after a failure or a cancellation. */
  async run(work: (context: JobContext) => Promise<Result>, delayMs = 0): Promise<Result | undefined> {
    this.cancel();
    const { signal } = (this.#controller = new AbortController());
    const report = (progress: Progress): void => void (signal.aborted || (this.progress = progress));
    this.problem = undefined;
    report({ stage: this.#stage });
    try {
      // Waiting also keeps what `work` reads from becoming a dependency of the effect that started it.
      await (delayMs > 0 && new Promise((resolve) => setTimeout(resolve, delayMs)));
      signal.throwIfAborted();
      const result = await work({ signal, report });
      if (!signal.aborted) return (this.result = result);
    } catch (error) {
      if (!signal.aborted) this.problem = problemOf(error);
    } finally {
      if (!signal.aborted) this.progress = undefined;
    }
    return undefined;
  }

  /** `run` as the body of an effect, which cancels it when its inputs change or its component goes. */
  track(work: (context: JobContext) => Promise<Result>, delayMs = 0): () => void {
    void this.run(work, delayMs);
    return this.cancel;
  }

  readonly cancel = (): void => {
    this.#controller?.abort();
    this.progress = undefined;
  };
}
