import type { SweepPoint } from '../../main/api/wire.ts';
import type { RequestInput } from '../../solver/model/request/schema.ts';
import { api, follow } from '../api/client.ts';
import type { JobContext } from '../api/job.svelte.ts';

export type Point = Pick<SweepPoint, 'value' | 'pulse' | 'problem'>;

/** One request designed at several values of a field. It fills in as the workers finish. */
export class Curve {
  readonly label: string;
  readonly request: RequestInput;
  points = $state.raw<Point[]>([]);

  constructor(label: string, request: RequestInput) {
    this.label = label;
    this.request = request;
  }

  add(point: Point): void {
    this.points = [...this.points, point].sort((first, second) => first.value - second.value);
  }

  async sweep(field: string, values: number[], { signal, report }: JobContext): Promise<void> {
    const json = { request: this.request, field, values };
    await follow(
      signal,
      (query, options) => api.sweep.$post({ json, query }, options),
      (event) => {
        if (event.type === 'point') this.add(event);
        if (event.type === 'progress') report({ ...event.progress, stage: `${this.label}: ${event.progress.stage}` });
      },
    );
  }
}

export interface Sweep {
  field: keyof RequestInput;
  curves: Curve[];
}
