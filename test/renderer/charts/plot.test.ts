import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plotCsv } from '../../../src/renderer/charts/csv.ts';
import { readoutAt } from '../../../src/renderer/charts/readout.ts';
import { linearTicks, logarithmicTicks } from '../../../src/renderer/charts/ticks.ts';

const plot = {
  title: 'Test',
  x: { label: 'Time', unit: 'ms' },
  y: { label: 'B1', unit: 'µT' },
  series: [
    { label: '=SUM(A1)', x: [0, 1, 2], y: [-1, NaN, 3] },
    { label: 'Short', x: [0, 1], y: [5, 6] },
  ],
};

describe('plots', () => {
  it('writes CSV with units, gaps, plain negative numbers and no formula', () => {
    expect(plotCsv(plot).trim().split('\r\n')).toEqual([
      `Time (ms),"'=SUM(A1): B1 (µT)",Time (ms),Short: B1 (µT)`,
      '0,-1,0,5',
      '1,,1,6',
      '2,3,,',
    ]);
  });

  it('reads no value beyond the end of a series', () => {
    expect(readoutAt(plot, { x: 1.8, y: 0 })?.values).toEqual(['3.000\u00a0µT', '']);
  });

  it('puts round ticks inside any range', () => {
    expect(linearTicks(-2443.006, 2443.006, 6)).toEqual([-2000, -1000, 0, 1000, 2000]);
    expect(logarithmicTicks(0.15, 6, 8)).toEqual([0.2, 0.5, 1, 2, 5]);
    const size = fc.double({ min: 1e-3, max: 1e5, noNaN: true });
    const property = fc.property(size, size, (min, width) => {
      const ticks = linearTicks(min, min + width, 6);
      return (
        ticks.length >= 2 &&
        ticks.length <= 7 &&
        ticks.every((tick) => Math.abs(tick - min - width / 2) < 0.501 * width)
      );
    });
    fc.assert(property, { seed: 1 });
  });
});
