import { significant } from '../solver/model/units.ts';

/** Significant digits with trailing zeros kept, a true minus sign, and no exponent for everyday sizes. */
export function formatNumber(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  let text: string;
  if (size < 1e-14) text = '0';
  else if (size < 1e-4) text = value.toExponential(1);
  else if (significant(size, digits) >= 10 ** digits) text = value.toFixed(0);
  else text = value.toPrecision(digits);
  return text.replaceAll('-', '−');
}

export function withUnit(text: string, unit = ''): string {
  return unit === '' || unit === '°' || text === '–' ? `${text}${text === '–' ? '' : unit}` : `${text}\u00a0${unit}`;
}

export function formatQuantity(value: number | null | undefined, unit = '', digits = 3): string {
  return withUnit(formatNumber(value, digits), unit);
}

/** Signed percentage by which `value` differs from `reference`; empty where that has no meaning. */
export function formatChange(value: number | null, reference: number | null): string {
  if (value === null || reference === null || Math.abs(reference) < 1e-9) return '';
  const percent = (100 * (value - reference)) / Math.abs(reference);
  if (Math.abs(percent) < 0.05) return withUnit('0.0', '%');
  return withUnit(`${percent > 0 ? '+' : '−'}${Math.abs(percent).toFixed(Math.abs(percent) < 100 ? 1 : 0)}`, '%');
}

/** Reads what a person types, with a decimal comma or a true minus sign too. NaN if it is not one number. */
export function parseNumber(text: string): number {
  const plain = text.trim().replace('−', '-');
  // "1,000" is a thousand to some and one to others.
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain)) return NaN;
  const dotted = plain.replace(',', '.');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(dotted) ? Number(dotted) : NaN;
}

/** Drops the binary noise that a change of unit leaves, as in 0.07 × 100. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** A change of unit for a value that may be unset. */
export function scaled(value: number | undefined, factor: number): number | undefined {
  return value === undefined ? undefined : tidy(value * factor);
}

export function formatFixed(value: number, decimals: number): string {
  return (Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace('-', '−');
}
