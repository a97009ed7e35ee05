import type { DrawnPulse } from '../../main/api/wire.ts';
import type { RequestInput } from '../../solver/model/request/schema.ts';
import { designPulse } from '../api/calls.ts';
import { Job } from '../api/job.svelte.ts';
import type { Draft } from './draft.ts';

export const keyOf = (request: RequestInput): string => JSON.stringify(Object.entries(request).sort());

/** One run of a long design, which goes on whatever the form shows. */
export class LongDesign {
  readonly job = new Job<DrawnPulse>('Designing');
  readonly draft: Draft;
  readonly key: string;
  readonly startedAt = Date.now();
  readonly #request: RequestInput;
  /** The best pulse so far that meets every limit. */
  best = $state.raw<DrawnPulse>();
  stopped = $state(false);

  constructor(draft: Draft, request: RequestInput) {
    this.draft = draft;
    this.key = keyOf(request);
    this.#request = request;
  }

  /** Gives nothing after a failure or a cancellation. */
  async run(onBetter: (best: DrawnPulse) => void): Promise<DrawnPulse | undefined> {
    const onPreview = (best: DrawnPulse): void => onBetter((this.best = best));
    const result = await this.job.run((context) => designPulse(this.#request, context, { onPreview }));
    return result ?? (this.stopped ? this.best : undefined);
  }

  /** Ends the run with its best pulse so far, if it has one. */
  readonly stop = (): void => {
    this.stopped = true;
    this.job.cancel();
  };
}
