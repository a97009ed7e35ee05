// A sketch on the scanner's raster. A tick is one step of the gradient's raster, which may hold several RF samples.
import { GRADIENT_RASTER_US } from '../../model/gradient.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { isSelective } from '../../model/request/shape.ts';
import { hzPerUt } from '../../model/units.ts';
import type { Steps } from '../../numerics/joint/spins.ts';
import { resampled } from './resample.ts';
import { courseOf, firstSteps, radiansPerUtMs, sum, type Lobe, type Sketch } from './sketch.ts';

export const samplesPerTick = (request: DesignRequest): number =>
  isSelective(request) ? Math.max(1, Math.round(GRADIENT_RASTER_US / request.rasterUs)) : 1;

export const tickMsOf = (request: DesignRequest): number => (samplesPerTick(request) * request.rasterUs) / 1000;

/** About `count` steps of whole ticks, the same backwards. A mirrored lobe's ticks must be even. */
function wholeSteps(ticks: number, count: number, tickMs: number): Float64Array {
  const steps = count > 0.5 * ticks ? ticks : 2 * Math.ceil(count / 2);
  const edge = (j: number): number => (2 * j <= steps ? Math.round((j * ticks) / steps) : ticks - edge(steps - j));
  return Float64Array.from({ length: steps }, (_, j) => tickMs * (edge(j + 1) - edge(j)));
}

/** Shares `total` ticks among the lobes. What does not divide goes to a lobe that is played once, or is left over. */
function ticksOfLobes({ lobes, plays, mirrored }: Sketch, total: number): number[] {
  const uses = lobes.map((_, k) => plays.filter(({ lobe }) => lobe === k).length);
  const lengths = lobes.map(({ stepsMs }) => sum(stepsMs));
  const perMs = total / lengths.reduce((all, ms, k) => all + uses[k] * ms, 0);
  const ticks = lengths.map((ms) => Math.max(2, Math.floor(perMs * ms + 1e-9)));
  const spare = (): number => total - ticks.reduce((all, count, k) => all + uses[k] * count, 0);
  for (const k of [...lobes.keys()].sort((p, q) => lengths[p] - lengths[q])) if (spare() >= uses[k]) ticks[k]++;
  const single = uses.lastIndexOf(1);
  if (single >= 0) ticks[single] = Math.max(2, ticks[single] + spare());
  return mirrored ? ticks.map((count) => count - (count % 2)) : ticks;
}

/** Puts a tick without gradient at each end. */
function padded(sketch: Sketch, tickMs: number): Sketch {
  const pad: Lobe = {
    pace: 'time',
    nodesMtPerM: new Float64Array(2),
    stepsMs: Float64Array.of(tickMs),
    oneSided: false,
  };
  const [first, last] = [sketch.plays[0], sketch.plays[sketch.plays.length - 1]].map((play) => ({
    ...play,
    lobe: sketch.lobes.length,
  }));
  return {
    ...sketch,
    lobes: [...sketch.lobes, pad],
    plays: [first, ...sketch.plays, last],
    re: Float64Array.from([0, ...sketch.re, 0]),
    im: Float64Array.from([0, ...sketch.im, 0]),
  };
}

/** The sketch in at most `ticks`, with about `counts` steps in each lobe. */
export function onTicks(request: DesignRequest, sketch: Sketch, ticks: number, counts: number[]): Sketch {
  const tickMs = tickMsOf(request);
  const pads = isSelective(request) ? 2 : 0;
  const fitted = resampled(
    sketch,
    ticksOfLobes(sketch, ticks - pads).map((each, k) => wholeSteps(each, counts[k], tickMs)),
  );
  return pads ? padded(fitted, tickMs) : fitted;
}

/** One value a tick. RF is in radians. */
export interface Ticks {
  re: Float64Array;
  im: Float64Array;
  gradientMtPerM: Float64Array;
}

/** Plays a sketch that is on ticks. RF is joined up between the steps' centres, since stairs would leak far from the slice. */
export function played(request: DesignRequest, sketch: Sketch): Ticks {
  const tickMs = tickMsOf(request);
  const { re, im, nodesMtPerM, stepsMs } = courseOf(sketch);
  const lengths = stepsMs.map((ms) => Math.round(ms / tickMs));
  const zeros = (): Float64Array => new Float64Array(sum(lengths));
  const ticks = { re: zeros(), im: zeros(), gradientMtPerM: zeros() };
  const firsts = firstSteps(sketch);
  let tick = 0;
  sketch.plays.forEach(({ lobe, sign, silent }, k) => {
    const { oneSided, stepsMs: own } = sketch.lobes[lobe];
    const node = (j: number): number => (oneSided && sign * nodesMtPerM[j] < 0 ? 0 : nodesMtPerM[j]);
    for (let j = firsts[k]; j < firsts[k] + own.length; j++)
      for (let within = 0.5; within < lengths[j]; within++, tick++) {
        ticks.gradientMtPerM[tick] = node(j) + ((node(j + 1) - node(j)) * within) / lengths[j];
        if (silent) continue;
        const offset = within - lengths[j] / 2;
        const other = Math.min(Math.max(j + Math.sign(offset), 0), lengths.length - 1);
        const share = request.shortest ? 0 : (2 * Math.abs(offset)) / (lengths[j] + lengths[other]);
        ticks.re[tick] = ((1 - share) * re[j]) / lengths[j] + (share * re[other]) / lengths[other];
        ticks.im[tick] = ((1 - share) * im[j]) / lengths[j] + (share * im[other]) / lengths[other];
      }
  });
  return ticks;
}

export function stepsOfTicks(request: DesignRequest, { re, im, gradientMtPerM }: Ticks): Steps {
  const tickMs = tickMsOf(request);
  const perMm = gradientMtPerM.map((value) => value * tickMs * radiansPerUtMs(hzPerUt(request.nucleus)));
  return { re, im, perMm, perHz: new Float64Array(re.length).fill(tickMs * radiansPerUtMs(1)) };
}
