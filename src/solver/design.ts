// request → problem → the method that the table picks → verdict
import { withAdvice } from './advice.ts';
import { isMet, verdictOn } from './analysis/verdict.ts';
import type { DesignOptions, Work } from './methods/method.ts';
import { methodFor } from './methods/table.ts';
import { problemOf } from './model/problem.ts';
import type { Pulse } from './model/pulse.ts';
import { parseRequest } from './model/request/parse.ts';
import type { RequestInput } from './model/request/schema.ts';

function attempt(asked: RequestInput, { onPreview, ...options }: DesignOptions): Pulse {
  const problem = problemOf(asked);
  const work: Work = { ...options, convergence: [], design };
  if (onPreview) work.onDraft = (draft) => onPreview(verdictOn(draft, asked, work.convergence));
  const draft = methodFor(asked).draft(problem, work);
  return verdictOn(draft, asked, work.convergence);
}

/**
 * The same request always gives the same pulse. Throws an InputError for a request that cannot work; one that is
 * tried and missed returns its closest pulse, with the cause in `report.notes` and a working change in `report.fix`.
 */
export function design(input: RequestInput, options: DesignOptions = {}): Pulse {
  const asked = parseRequest(input);
  const pulse = attempt(asked, options);
  if (isMet(pulse) || !methodFor(asked).holdsLimits) return pulse;
  const onProgress = (): void => options.onProgress?.({ stage: 'Looking for a change that works' });
  return withAdvice(pulse, asked, (changed) => attempt(changed, { preview: options.preview, onProgress }));
}
