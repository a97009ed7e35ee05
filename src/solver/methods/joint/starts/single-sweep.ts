// One pass through k: a windowed sinc for each band, played as fast as the hardware allows (VERSE).
import type { DesignRequest } from '../../../model/request/schema.ts';
import { hzPerUt, toRadians } from '../../../model/units.ts';
import { centresMm } from '../regions.ts';
import { radiansPerUtMs, type Lobe, type Sketch } from '../sketch.ts';
import { areaOfCycles, sliceRf, type SliceShape } from './slice.ts';
import { trapezoid, usableSlew } from './trapezoid.ts';

export interface BandShape extends SliceShape {
  /** Radians. */
  phase: number;
}

export interface Sweep {
  kind: 'sweep';
  /** The span of k, in cycles across one slice. */
  cycles: number;
  steps: number;
  bands: BandShape[];
  real: boolean;
  mirrored: boolean;
  topMtPerM: number;
}

function rfOf(request: DesignRequest, { cycles, steps, bands, real }: Sweep): Pick<Sketch, 're' | 'im'> {
  const [re, im] = [new Float64Array(steps), new Float64Array(steps)];
  const places = Array.from(re, (_, j) => (j + 0.5) / steps - 0.5);
  centresMm(request).forEach((centreMm, k) => {
    const shape = places.map((u) => sliceRf(bands[k], cycles, u));
    const area = Math.hypot(...shape.reduce((total, value) => [total[0] + value[0], total[1] + value[1]]));
    const size = (0.9 * toRadians(request.flipDeg)) / area;
    shape.forEach(([x, y], j) => {
      const angle = bands[k].phase - (2 * Math.PI * places[j] * cycles * centreMm) / request.sliceMm;
      re[j] += size * (x * Math.cos(angle) - y * Math.sin(angle));
      if (!real) im[j] += size * (x * Math.sin(angle) + y * Math.cos(angle));
    });
  });
  return { re, im };
}

/** The fastest lobe whose steps, each of the same area, last at least `leastMs`. */
function fastestLobe(leastMs: Float64Array, area: number, topMtPerM: number, slew: number): Lobe {
  const count = leastMs.length;
  const squares = Float64Array.from({ length: count + 1 }, (_, j) =>
    j % count === 0 ? 0 : Math.min(topMtPerM, area / Math.max(leastMs[j - 1], leastMs[j])) ** 2,
  );
  for (let j = 1; j < count; j++) squares[j] = Math.min(squares[j], squares[j - 1] + 2 * slew * area);
  for (let j = count - 1; j > 0; j--) squares[j] = Math.min(squares[j], squares[j + 1] + 2 * slew * area);
  const nodesMtPerM = squares.map(Math.sqrt);
  return {
    pace: 'k',
    nodesMtPerM,
    stepsMs: leastMs.map((_, j) => (2 * area) / (nodesMtPerM[j] + nodesMtPerM[j + 1])),
    oneSided: true,
  };
}

export function singleSweep(request: DesignRequest, sweep: Sweep): Sketch {
  const { peakLimitUt = Infinity, energyLimitUt2Ms = Infinity, shortest, durationMs } = request;
  const { cycles, steps, bands, real, mirrored, topMtPerM } = sweep;
  const perUtMs = radiansPerUtMs(hzPerUt(request.nucleus));
  const area = areaOfCycles(request, cycles);
  const rf = rfOf(request, sweep);
  const sizesUtMs = rf.re.map((re, j) => Math.hypot(re, rf.im[j]) / perUtMs);
  // At a steady amplitude, energy is amplitude × ∫|B1|.
  const totalUtMs = sizesUtMs.reduce((total, size) => total + size);
  const levelUt = Math.min(
    peakLimitUt,
    shortest ? (1.3 * energyLimitUt2Ms) / totalUtMs : (1.6 * totalUtMs) / durationMs,
  );
  const lobe = fastestLobe(
    sizesUtMs.map((size) => size / levelUt),
    area / steps,
    topMtPerM,
    usableSlew(request, topMtPerM),
  );
  const sketch: Sketch = { ...rf, lobes: [lobe], plays: [{ lobe: 0, sign: 1, silent: false }], real, mirrored };
  if (request.type !== 'excitation') return sketch;
  const meanPlace = bands.reduce((total, { place }) => total + place / bands.length, 0);
  return withRephaser(sketch, trapezoid(request, (0.5 - meanPlace) * area, 12));
}

function withRephaser(sketch: Sketch, lobe: Lobe): Sketch {
  const padded = (values: Float64Array): Float64Array => Float64Array.from([...values, ...lobe.stepsMs.map(() => 0)]);
  return {
    ...sketch,
    re: padded(sketch.re),
    im: padded(sketch.im),
    lobes: [...sketch.lobes, lobe],
    plays: [...sketch.plays, { lobe: sketch.lobes.length, sign: -1, silent: true }],
  };
}
