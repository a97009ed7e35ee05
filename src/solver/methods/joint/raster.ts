// A sketch on the scanner's raster. A tick is one step of the gradient's raster, which may hold several RF samples.
import { GRADIENT_RASTER_US } from '../../model/gradient.ts';
import { isMultiband, waveformPoints } from '../../model/request/geometry.ts';
import { MAX_WAVEFORM_POINTS, type DesignRequest } from '../../model/request/schema.ts';
import { isSelective } from '../../model/request/shape.ts';
import { hzPerUt } from '../../model/units.ts';
import type { Steps } from '../../numerics/joint/spins.ts';
import { resampled } from './resample.ts';
import { firstSteps, radiansPerUtMs, sum, type Lobe, type Sketch } from './sketch.ts';

export const samplesPerTick = (request: DesignRequest): number =>
  isSelective(request) ? Math.max(1, Math.round(GRADIENT_RASTER_US / request.rasterUs)) : 1;

export const tickMsOf = (request: DesignRequest): number => (samplesPerTick(request) * request.rasterUs) / 1000;

/**
 * A lobe with more steps than this for each tick gets one step a tick, since its stairs would blur on the raster. The
 * carriers of several bands feel that sooner.
 */
const MOST_STEPS_PER_TICK = { oneBand: 0.65, several: 0.35 };
/** Lobes set the spectrum by their timing, so they are stretched by no more than this to fill a duration. */
const MOST_STRETCH = 1.005;
const LEAST_TICKS = 4;

export function stepsOnRaster(request: DesignRequest, steps: number, ticks: number): number {
  return steps > MOST_STEPS_PER_TICK[isMultiband(request) ? 'several' : 'oneBand'] * ticks ? ticks : steps;
}

/** Shares at most `total` ticks among the lobes. What does not divide is left over. */
function sharedTicks({ lobes, plays }: Sketch, total: number, tickMs: number): number[] {
  if (plays.length === 1) return [total];
  const uses = lobes.map((_, k) => plays.filter(({ lobe }) => lobe === k).length);
  const lengths = lobes.map(({ stepsMs }) => sum(stepsMs));
  const perMs = Math.min(total / lengths.reduce((all, ms, k) => all + uses[k] * ms, 0), MOST_STRETCH / tickMs);
  const ticks = lengths.map((ms) => Math.max(1, Math.floor(perMs * ms + 1e-9)));
  const spare = (): number => total - ticks.reduce((all, count, k) => all + uses[k] * count, 0);
  for (const k of [...lobes.keys()].sort((p, q) => lengths[p] - lengths[q])) if (spare() >= uses[k]) ticks[k]++;
  return ticks;
}

function ticksOfLobes(request: DesignRequest, sketch: Sketch, spare: number): number[] {
  const tickMs = tickMsOf(request);
  const points = request.shortest ? MAX_WAVEFORM_POINTS : waveformPoints(request);
  const most = Math.floor(points / samplesPerTick(request)) - (isSelective(request) ? 2 : 0);
  const evenly = (ticks: number, way: number): number => ticks + (sketch.mirrored ? way * (ticks % 2) : 0);
  const wanted = sketch.lobes.map(({ stepsMs }) => {
    const ticks = Math.ceil(((1 + spare) * sum(stepsMs)) / tickMs - 1e-6);
    return evenly(Math.max(ticks, LEAST_TICKS), 1);
  });
  if (request.shortest && sketch.plays.reduce((all, { lobe }) => all + wanted[lobe], 0) <= most) return wanted;
  return sharedTicks(sketch, most, tickMs).map((ticks) => evenly(ticks, -1));
}

/** Each lobe in whole ticks. The shortest pulse is made longer by the share `spare`; any other fills its duration. */
export function onTicks(request: DesignRequest, sketch: Sketch, spare: number): Sketch {
  const stepsOfLobes = ticksOfLobes(request, sketch, spare).map((ticks, k) => {
    const count = stepsOnRaster(request, sketch.lobes[k].stepsMs.length, ticks);
    return new Float64Array(count).fill((ticks * tickMsOf(request)) / count);
  });
  return resampled(sketch, stepsOfLobes);
}

/** Puts a tick without gradient at each end. */
export function padded(request: DesignRequest, sketch: Sketch): Sketch {
  if (!isSelective(request)) return sketch;
  const pad: Lobe = {
    pace: 'time',
    nodesMtPerM: new Float64Array(2),
    stepsMs: Float64Array.of(tickMsOf(request)),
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

export function unpadded(request: DesignRequest, sketch: Sketch): Sketch {
  if (!isSelective(request)) return sketch;
  const { lobes, plays, re, im } = sketch;
  return { ...sketch, lobes: lobes.slice(0, -1), plays: plays.slice(1, -1), re: re.slice(1, -1), im: im.slice(1, -1) };
}

/** One value a tick. RF is in radians. */
export interface Ticks {
  re: Float64Array;
  im: Float64Array;
  gradientMtPerM: Float64Array;
}

/** Each tick's mean of a curve over equal steps. `within(j, share)` is the curve's value in step j, and is linear there. */
function meansOf(steps: number, ticks: number, within: (j: number, share: number) => number): number[] {
  return Array.from({ length: ticks }, (_, tick) => {
    const [from, to] = [(tick * steps) / ticks, ((tick + 1) * steps) / ticks];
    let area = 0;
    for (let j = Math.floor(from); j < to; j++) {
      const [start, end] = [Math.max(from, j), Math.min(to, j + 1)];
      area += (end - start) * within(j, (start + end) / 2 - j);
    }
    return area / (to - from);
  });
}

function rfOnTicks(turns: Float64Array, ticks: number, isSmooth: boolean): number[] {
  const joined = (j: number, share: number): number =>
    turns[j] + Math.abs(share - 0.5) * ((turns[share < 0.5 ? j - 1 : j + 1] ?? turns[j]) - turns[j]);
  return meansOf(turns.length, ticks, isSmooth ? joined : (j) => turns[j]).map((turn) => (turn * turns.length) / ticks);
}

/** Plays a sketch that is on ticks. With `isSmooth`, RF is joined up between the steps' centres: stairs leak far away. */
export function played(request: DesignRequest, sketch: Sketch, isSmooth: boolean): Ticks {
  const firsts = firstSteps(sketch);
  const parts = sketch.plays.map(({ lobe, sign }, k) => {
    const { oneSided, stepsMs, nodesMtPerM } = sketch.lobes[lobe];
    const nodes = nodesMtPerM.map((node) => sign * (oneSided ? Math.max(node, 0) : node));
    const ticks = Math.round(sum(stepsMs) / tickMsOf(request));
    const rf = (turns: Float64Array): number[] =>
      rfOnTicks(turns.subarray(firsts[k], firsts[k] + stepsMs.length), ticks, isSmooth);
    const gradientMtPerM = meansOf(stepsMs.length, ticks, (j, share) => nodes[j] + share * (nodes[j + 1] - nodes[j]));
    return { re: rf(sketch.re), im: rf(sketch.im), gradientMtPerM };
  });
  const joinedUp = (name: keyof Ticks): Float64Array => Float64Array.from(parts.flatMap((part) => part[name]));
  return { re: joinedUp('re'), im: joinedUp('im'), gradientMtPerM: joinedUp('gradientMtPerM') };
}

export function stepsOfTicks(request: DesignRequest, { re, im, gradientMtPerM }: Ticks): Steps {
  const tickMs = tickMsOf(request);
  const perMm = gradientMtPerM.map((value) => value * tickMs * radiansPerUtMs(hzPerUt(request.nucleus)));
  return { re, im, perMm, perHz: new Float64Array(re.length).fill(tickMs * radiansPerUtMs(1)) };
}
