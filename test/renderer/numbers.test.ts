import { describe, expect, it } from 'vitest';
import { formatChange, formatFixed, formatNumber, parseNumber, scaled } from '../../src/renderer/numbers.ts';

describe('numbers on screen', () => {
  it.each([
    [0.01, '0.0100'],
    [999.7, '1000'],
    [12345.6, '12346'],
    [-3.456, '−3.46'],
    [2e-7, '2.0e−7'],
    [null, '–'],
  ])('shows %s as %s', (value, text) => expect(formatNumber(value)).toBe(text));

  it('never shows a negative zero', () => expect(formatFixed(-0.01, 1)).toBe('0.0'));

  it('takes percentages against the reference', () => {
    expect(formatChange(0.261, 0.318)).toBe('−17.9\u00a0%');
    expect(formatChange(1, 0)).toBe('');
  });

  it.each([
    [' 2,5 ', 2.5],
    ['−3.45', -3.45],
    ['0,125', 0.125],
    ['1e3', 1000],
    ['1,000', NaN],
    ['0x10', NaN],
    ['4 ms', NaN],
  ])('reads "%s" as %s', (text, value) => expect(parseNumber(text)).toBe(value));

  it('changes units without binary noise', () => expect(scaled(0.07, 100)).toBe(7));
});
