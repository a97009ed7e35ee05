import { FIELDS } from '../../solver/model/request/fields.ts';
import type { RequestInput } from '../../solver/model/request/schema.ts';
import { significant } from '../../solver/model/units.ts';
import type { Axis } from '../charts/plot.ts';
import { isPercentField } from '../figures/in-words.ts';

/** A request field as an axis, with the factor from the request's unit to the one shown. */
export function fieldAxis(field: keyof RequestInput): Axis & { scale: number } {
  const { label, unit } = FIELDS[field];
  const isSpread = isPercentField(field) || field === 'flipToleranceDeg';
  return { label, logarithmic: isSpread, ...(isPercentField(field) ? { unit: '%', scale: 100 } : { unit, scale: 1 }) };
}

/** Round values from one end to the other, without repeats. */
export function spaced(from: number, to: number, count: number, logarithmic = false): number[] {
  const values = Array.from({ length: count }, (_, index) => {
    const share = index / (count - 1);
    return significant(logarithmic ? from * (to / from) ** share : from + (to - from) * share);
  });
  return [...new Set(values)];
}
