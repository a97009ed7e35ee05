import { significant } from '../solver/model/units.ts';

/** Significant digits with trailing zeros kept, a true minus sign, and no exponent for everyday sizes. */
export function formatNumber(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  let text: string;
  if (size < 1e-10) text = '0';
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

/** Beyond this ratio a percentage is harder to read than the ratio itself. */
const LARGEST_RATIO_IN_PERCENT = 3;

/** By how much `value` differs from `reference`, as a signed percentage or a factor; empty where that has no meaning. */
export function formatChange(value: number | null | undefined, reference: number | null | undefined): string {
  const ratio = (value ?? NaN) / (reference ?? NaN);
  if (!(ratio > 0) || Math.abs(reference ?? 0) < 1e-9) return '';
  if (ratio >= LARGEST_RATIO_IN_PERCENT) return `×${significant(ratio, 2)}`;
  const percent = 100 * (ratio - 1);
  if (Math.abs(percent) < 0.05) return withUnit('0.0', '%');
  return withUnit(`${percent > 0 ? '+' : '−'}${Math.abs(percent).toFixed(Math.abs(percent) < 100 ? 1 : 0)}`, '%');
}

/** The same, to go before a noun: "23 % less", "4 % more", "230 times the". */
export function changeInWords(value: number, reference: number): string {
  const ratio = value / reference;
  if (ratio >= LARGEST_RATIO_IN_PERCENT) return `${significant(ratio, 2)} times the`;
  if (Math.abs(ratio - 1) < 5e-4) return 'the same';
  return `${formatQuantity(100 * Math.abs(ratio - 1), '%', ratio < 0.01 ? 3 : 2)} ${ratio < 1 ? 'less' : 'more'}`;
}

/** Units that convert to one another, each with its size. They are spelled as `plainUnit` leaves them. */
const UNIT_FAMILIES: Record<string, number>[] = [
  { us: 1e-3, usec: 1e-3, ms: 1, msec: 1, s: 1e3, sec: 1e3 },
  { hz: 1, khz: 1e3 },
  { um: 1e-3, mm: 1, cm: 10 },
  { ut: 1, mg: 0.1, g: 100, gauss: 100, mt: 1e3, t: 1e6, tesla: 1e6 },
  { 'mt/m': 1, 'g/cm': 10 },
  { 't/m/s': 1, 'mt/m/ms': 1, 'g/cm/ms': 10 },
  { '°': 1, o: 1, deg: 1, degree: 1, degrees: 1, rad: 180 / Math.PI },
  { '%': 0.01, percent: 0.01, '×': 1, x: 1 },
];

function plainUnit(unit: string): string {
  return unit
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('μ', 'u')
    .replace(/[\s·*^]/g, '');
}

/** How many of the box's unit the typed one is. NaN if it measures something else. */
function unitFactor(typedUnit: string, boxUnit: string): number {
  const [typed, own] = [typedUnit, boxUnit].map(plainUnit);
  if (typed === '' || typed === own) return 1;
  const family = UNIT_FAMILIES.find((sizes) => Object.hasOwn(sizes, typed) && Object.hasOwn(sizes, own));
  return family ? family[typed] / family[own] : NaN;
}

/**
 * Reads what a person types into a box of this unit: with a decimal comma or a true minus sign too, and with that
 * unit or one that converts to it. NaN if it is not one such number.
 */
export function parseNumber(text: string, unit = ''): number {
  const plain = text.trim().replace(/[−–]/g, '-');
  const [, digits, typedUnit] = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)(.*)$/i.exec(plain) ?? [];
  // "1,000" is a thousand to some and one to others.
  if (!digits || /^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) return NaN;
  const factor = unitFactor(typedUnit, unit);
  const value = Number(digits.replace(',', '.')) * factor;
  return Number.isFinite(value) ? (factor === 1 ? value : tidy(value)) : NaN;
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
