import { isJoint } from '../../solver/methods/joint/serves.ts';
import type { RequestInput } from '../../solver/model/request/schema.ts';

/** Such a design takes too long to follow a slider: it starts when asked to, and no edit ends it. */
export function takesLong(request: RequestInput): boolean {
  return isJoint(request) || (request.refocusedBy !== undefined && isJoint(request.refocusedBy));
}
