// A sketch on other steps.
import { courseOf, firstSteps, sum, type Lobe, type Sketch } from './sketch.ts';

export const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** Where each step begins, and the end, as shares of the whole. */
function edgesOf(stepsMs: Float64Array): Float64Array {
  const edges = new Float64Array(stepsMs.length + 1);
  const total = sum(stepsMs);
  stepsMs.forEach((ms, j) => (edges[j + 1] = edges[j] + ms / total));
  return edges;
}

/** Reads `value(step, share of that step)` at each of the rising `places`. */
function readAt(edges: Float64Array, places: Float64Array, value: (j: number, share: number) => number): Float64Array {
  let j = 0;
  return places.map((place) => {
    while (j + 2 < edges.length && edges[j + 1] <= place) j++;
    return value(j, (place - edges[j]) / (edges[j + 1] - edges[j]));
  });
}

/** Steps that become at least this many more can keep their stairs. */
const SPLIT = 1.5;

/** Shares out the steps' areas among other steps: as stairs, or through a cubic of their running sum, which blurs less. */
function sharedOut(areas: Float64Array, edges: Float64Array, places: Float64Array, keepsStairs: boolean): Float64Array {
  const bend = keepsStairs && places.length - 1 >= SPLIT * areas.length ? 0 : 1;
  const sums = new Float64Array(edges.length);
  areas.forEach((area, j) => (sums[j + 1] = sums[j] + area));
  const rates = edges.map((_, j) => {
    const [before, after] = [Math.max(j - 1, 0), Math.min(j + 1, areas.length)];
    return (sums[after] - sums[before]) / (edges[after] - edges[before]);
  });
  const read = readAt(edges, places, (j, s) => {
    const width = edges[j + 1] - edges[j];
    return (
      sums[j] +
      s * areas[j] +
      bend * s * (1 - s) * ((1 - s) * (width * rates[j] - areas[j]) - s * (width * rates[j + 1] - areas[j]))
    );
  });
  return read.subarray(1).map((value, j) => value - read[j]);
}

const LANCZOS_REACH = 8;

/** From equal steps to about as many, through a windowed sinc. It keeps carriers that have only a few steps a cycle. */
function interpolated(areas: Float64Array, count: number): Float64Array {
  const ratio = areas.length / count;
  return Float64Array.from({ length: count }, (_, k) => {
    const place = (k + 0.5) * ratio - 0.5;
    let total = 0;
    for (let j = Math.ceil(place - LANCZOS_REACH); j < place + LANCZOS_REACH; j++)
      total += areas[Math.min(Math.max(j, 0), areas.length - 1)] * sinc(j - place) * sinc((j - place) / LANCZOS_REACH);
    return ratio * total;
  });
}

export const areEqual = (stepsMs: Float64Array): boolean => stepsMs.every((ms) => ms === stepsMs[0]);

export function areaOf({ nodesMtPerM, stepsMs }: Pick<Lobe, 'nodesMtPerM' | 'stepsMs'>): number {
  return sum(stepsMs.map((ms, j) => (ms * (nodesMtPerM[j] + nodesMtPerM[j + 1])) / 2));
}

/** Each lobe gets the given equal steps, paced by time. If they last longer in all, its gradient is weaker, so that k is kept. */
export function resampled(sketch: Sketch, stepsOfLobes: Float64Array[], keepsStairs = false): Sketch {
  const edges = sketch.lobes.map(({ stepsMs }) => edgesOf(stepsMs));
  const places = stepsOfLobes.map(edgesOf);
  const lobes = sketch.lobes.map((lobe, k): Lobe => {
    const { nodesMtPerM: nodes } = lobe;
    const stepsMs = stepsOfLobes[k];
    const shrink = sum(lobe.stepsMs) / sum(stepsMs);
    const nodesMtPerM = readAt(edges[k], places[k], (j, s) => shrink * (nodes[j] + s * (nodes[j + 1] - nodes[j])));
    nodesMtPerM[0] = nodesMtPerM[stepsMs.length] = 0;
    const regained = lobe.oneSided ? areaOf(lobe) / areaOf({ nodesMtPerM, stepsMs }) : 1;
    return {
      ...lobe,
      pace: 'time',
      stepsMs,
      nodesMtPerM: nodesMtPerM.map((node) => node * (regained > 0 && regained < 2 ? regained : 1)),
    };
  });
  const firsts = firstSteps(sketch);
  const moved = (areas: Float64Array, lobe: number): Float64Array => {
    const count = stepsOfLobes[lobe].length;
    const isAlike =
      count < SPLIT * areas.length && areas.length < SPLIT * count && areEqual(sketch.lobes[lobe].stepsMs);
    return isAlike ? interpolated(areas, count) : sharedOut(areas, edges[lobe], places[lobe], keepsStairs);
  };
  const part = (areas: Float64Array): Float64Array =>
    Float64Array.from(
      sketch.plays.flatMap(({ lobe }, k) => [
        ...moved(areas.subarray(firsts[k], firsts[k] + edges[lobe].length - 1), lobe),
      ]),
    );
  return { ...sketch, lobes, re: part(sketch.re), im: part(sketch.im) };
}

/** Equal steps, even in number so that a mirrored pulse can be folded. */
export function equalSteps(durationMs: number, count: number): Float64Array {
  const even = 2 * Math.max(1, Math.round(count / 2));
  return new Float64Array(even).fill(durationMs / even);
}

/** The plays as one lobe of any shape, with RF throughout. */
export function untied(sketch: Sketch): Sketch {
  const { nodesMtPerM, stepsMs } = courseOf(sketch);
  return {
    ...sketch,
    lobes: [{ pace: 'time', nodesMtPerM, stepsMs, oneSided: false }],
    plays: [{ lobe: 0, sign: 1, silent: false }],
  };
}
