import { describe, expect, it } from 'vitest';
import {
  changeInWords,
  formatChange,
  formatFixed,
  formatNumber,
  parseNumber,
  scaled,
} from '../../src/renderer/numbers.ts';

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

  it('gives a large change as a factor', () => {
    expect(formatChange(229.88, 1)).toBe('×230');
    expect(changeInWords(229.88, 1)).toBe('230 times the');
    expect(changeInWords(0.77, 1)).toBe('23\u00a0% less');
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

  it.each([
    ['30°', '°', 30],
    ['30 deg', '°', 30],
    ['30º', '°', 30],
    ['0.5 %', '%', 0.5],
    ['3,6\u00a0ms', 'ms', 3.6],
    ['3600 us', 'ms', 3.6],
    ['3600μs', 'ms', 3.6],
    ['-1.2 kHz', 'Hz', -1200],
    ['0.2 G', 'µT', 20],
    ['4 G/cm', 'mT/m', 40],
    ['200 uT^2*ms', 'µT²·ms', 200],
    ['80 %', '×', 0.8],
    ['3T', 'T', 3],
    ['30 ms', '°', NaN],
    ['3 ppm', 'Hz', NaN],
    ['3 4', 'ms', NaN],
    ['3 constructor', 'ms', NaN],
    ['1,000 Hz', 'Hz', NaN],
    ['1e999', 'ms', NaN],
  ])('reads "%s" in a box of %s as %s', (text, unit, value) => expect(parseNumber(text, unit)).toBe(value));

  it('changes units without binary noise', () => expect(scaled(0.07, 100)).toBe(7));
});
