import { expect, test } from 'vitest';
import { resolveRequest, type RequestInput } from '../../../../src/solver/index.ts';
import { Lagrangian } from '../../../../src/solver/methods/joint/lagrangian.ts';
import { sketchOf, startsOf } from '../../../../src/solver/methods/joint/starts/table.ts';
import { Unknowns } from '../../../../src/solver/methods/joint/unknowns.ts';
import { withScratch } from '../../../../src/solver/numerics/kernels/memory.ts';
import { ROBUST, TWO_BANDS, WATER } from './requests.ts';

const NUDGE = 3e-4;

test.each<[string, RequestInput]>([
  ['a sweep through k, under an energy limit', { ...TWO_BANDS, energyLimitUt2Ms: 50 }],
  ['a mirrored pulse', { ...TWO_BANDS, phase: 'linear' }],
  [
    'bipolar lobes, with a phase and nerves to mind',
    { ...WATER, gradientShape: 'bipolar', stimulationLimit: 0.1, shortest: true, peakLimitUt: 5 },
  ],
  ['flyback lobes on a fine raster', { ...WATER, gradientShape: 'flyback', rasterUs: 4 }],
  ['a range of B1', ROBUST],
])("the adjoint's slopes are those of finite differences: %s", (_, asked) => {
  const { request } = resolveRequest(asked);
  const sketch = sketchOf(request, startsOf(request, { first: 0, count: 1 })[0]);
  const unknowns = new Unknowns(sketch);
  withScratch(() => {
    const lagrangian = new Lagrangian(request, sketch, {
      density: 3,
      margin: 0,
      reachMm: 20,
      goal: request.shortest ? 'duration' : 'energy',
      free: { gradient: true, timing: true },
    });
    // A start is too symmetric to show every fault.
    const point = lagrangian.point.map((value, j) => value * (1 + 0.2 * Math.sin(j * j)));
    unknowns.constrain(point);
    const slopes = new Float64Array(point.length);
    lagrangian.evaluate(point, 1, slopes);
    const stretches = sketch.lobes.map(({ stepsMs }, k) => unknowns.offsets[k] + stepsMs.length - 1);
    const parts = {
      rf: (j: number) => j < unknowns.offsets[0],
      gradient: (j: number) => request.gradientShape !== 'none' && j >= unknowns.offsets[0] && !stretches.includes(j),
      timing: (j: number) => stretches.includes(j),
    };
    for (const [name, isIn] of Object.entries(parts)) {
      const direction = slopes.map((slope, j) => (isIn(j) ? Math.sign(slope) * (1 + Math.sin(j)) : 0));
      unknowns.constrain(direction);
      const size = direction.reduce((total, value, j) => total + value * slopes[j], 0);
      if (!direction.some(Boolean)) continue;
      const step = name === 'rf' ? NUDGE / 10 : NUDGE;
      const costAt = (way: number) =>
        lagrangian.evaluate(
          point.map((value, j) => value + way * step * direction[j]),
          1,
          slopes.slice(),
        );
      expect((costAt(1) - costAt(-1)) / (2 * step) / size, name).toBeCloseTo(1, 1.7);
    }
  });
});
