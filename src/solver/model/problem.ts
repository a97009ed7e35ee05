import { withBandPhases } from './request/band-phases.ts';
import { resolveRequest } from './request/resolve.ts';
import type { DesignRequest, RequestInput } from './request/schema.ts';

/** What a method is given. */
export interface Problem {
  /** As the user wrote it. A method may choose what this leaves out, such as the transition. */
  asked: RequestInput;
  request: DesignRequest;
  /** What the user should know of how the request was read. */
  notes: string[];
}

export function problemOf(asked: RequestInput): Problem {
  const { request, notes } = resolveRequest(asked);
  return { asked, request: withBandPhases(request), notes };
}
