import type { RequestInput } from '../../solver/model/request/schema.ts';
import { hasWholeGradient } from '../../solver/model/request/shape.ts';

/** Such a design takes too long to follow a slider: it starts when asked to, and no edit ends it. */
export function takesLong(request: RequestInput): boolean {
  return hasWholeGradient(request);
}
