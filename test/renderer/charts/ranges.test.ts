import { describe, expect, it } from 'vitest';
import { rangesOf } from '../../../src/renderer/charts/ranges.ts';

const axis = { label: 'Any' };
const series = [{ label: 'Curve', x: [0, 1, 2, 3], y: [10, NaN, 20, 500] }];

describe('the ranges of a plot', () => {
  it('fit what is in view and any limit line, with each lane on its own', () => {
    const ranges = rangesOf({
      title: '',
      x: { ...axis, max: 2 },
      y: axis,
      lanes: [{ ...axis, min: 0 }],
      series: [...series, { label: 'Lane', x: [0, 1], y: [-7, 50], lane: 0 }],
      limits: [{ label: 'Limit', y: 60 }],
    });
    expect(ranges).toEqual({ x: { min: 0, max: 2 }, y: { min: 7, max: 63 }, lane0: { min: 0, max: 53 } });
  });

  it.each([[[]], [[5, 5]], [[0, 0]], [[NaN, NaN]]])('are never empty, even for %j', (y) => {
    for (const logarithmic of [false, true]) {
      const curve = { label: 'Flat', x: y.map(() => 1), y };
      const ranges = rangesOf({ title: '', x: axis, y: { ...axis, logarithmic }, series: [curve] });
      for (const { min, max } of Object.values(ranges)) expect(max - min).toBeGreaterThan(0);
    }
  });
});
