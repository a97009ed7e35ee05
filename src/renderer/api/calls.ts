// The calls that more than one view makes.
import type { DrawnPulse } from '../../main/api/wire.ts';
import type { HardPulses, Pulse } from '../../solver/model/pulse.ts';
import type { RequestInput } from '../../solver/model/request/schema.ts';
import { answer, api, follow } from './client.ts';
import type { JobContext } from './job.svelte.ts';

interface DesignOptions {
  /** Stops at the hard pulses. */
  preview?: boolean;
  warmStart?: HardPulses;
  onPreview?: (preview: DrawnPulse) => void;
  /** The pulse that the request's `refocusedBy` describes. */
  refocusing?: Pulse;
}

export function designPulse(
  request: RequestInput,
  { signal, report }: JobContext,
  { preview, warmStart, onPreview, refocusing }: DesignOptions = {},
): Promise<DrawnPulse> {
  return follow(
    signal,
    (query, options) => api.design.$post({ json: { request, preview, warmStart, refocusing }, query }, options),
    (event) => {
      if (event.type === 'progress') report(event.progress);
      if (event.type === 'preview' && !signal.aborted) onPreview?.(event.result);
    },
  );
}

export async function withCurves(pulse: Pulse, signal?: AbortSignal): Promise<DrawnPulse> {
  return { pulse, curves: await answer(api.plots.curves.$post({ json: { pulse }, query: {} }, { init: { signal } })) };
}
