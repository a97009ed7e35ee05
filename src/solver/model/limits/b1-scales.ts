import type { DesignRequest } from '../request/schema.ts';

/** A B1 range is checked at this many scales, and designed at a subset of them. */
export const CHECKED_B1_SCALES = 49;

/** `count` scales, evenly spaced over the request's range; without a range, only the nominal one. */
export function b1ScalesOf({ b1Range }: DesignRequest, count: number): number[] {
  if (!b1Range || b1Range.min === b1Range.max) return [1];
  return Array.from({ length: count }, (_, k) =>
    Number((b1Range.min + ((b1Range.max - b1Range.min) * k) / (count - 1)).toFixed(9)),
  );
}
