import type { DrawnPulse } from '../../main/api/wire.ts';
import { atEqualWidth } from '../../solver/analysis/baselines.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import type { Method } from '../../solver/model/request/schema.ts';
import { designPulse } from '../api/calls.ts';
import type { JobContext } from '../api/job.svelte.ts';

export { baselineMethods, baselineRequest, hasBaselines, usualBaseline } from '../../solver/analysis/baselines.ts';

/** The pulse's slice by another method, at the pulse's true thickness. */
export function designBaseline(pulse: Pulse, method: Method, context: JobContext): Promise<DrawnPulse> {
  return atEqualWidth(pulse, method, (request) => designPulse(request, context), context.signal);
}
