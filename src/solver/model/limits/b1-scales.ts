import type { DesignRequest } from '../request/schema.ts';
import { hasWholeGradient, isSelective } from '../request/shape.ts';

/** A B1 range is checked at this many scales, and designed at a subset of them. */
const CHECKED_B1_SCALES = 49;

/** `count` scales, evenly spaced over the request's range; without a range, only the nominal one. */
export function b1ScalesOf({ b1Range }: DesignRequest, count: number): number[] {
  if (!b1Range || b1Range.min === b1Range.max) return [1];
  return Array.from({ length: count }, (_, k) =>
    Number((b1Range.min + ((b1Range.max - b1Range.min) * k) / (count - 1)).toFixed(9)),
  );
}

/** The scales at which the verdict is given. Without a gradient they cost little, and a sweep ripples fast along them. */
export function checkedB1Scales(request: DesignRequest): number[] {
  const { min = 1, max = 1 } = request.b1Range ?? {};
  if (hasWholeGradient(request)) return b1ScalesOf(request, 2 * Math.ceil((max - min) / 0.025) + 1);
  return b1ScalesOf(request, isSelective(request) ? CHECKED_B1_SCALES : Math.ceil((max - min) / 0.005) + 1);
}
