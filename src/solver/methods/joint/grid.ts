// Regions sampled as spins. Within a region, position runs fastest, then frequency, then B1.
import type { Interval } from '../../model/request/geometry.ts';
import type { Region } from './regions.ts';

/** How fast a pulse's profile can ripple along each axis, in cycles per unit. */
export interface Ripple {
  perMm: number;
  perHz: number;
  perB1: number;
}

export interface Block {
  region: Region;
  first: number;
  /** Points along position, frequency and B1. */
  counts: [number, number, number];
}

export interface Grid {
  blocks: Block[];
  size: number;
  mm: Float32Array;
  hz: Float32Array;
  b1: Float32Array;
  blockOf: Uint16Array;
}

/** Slices are a small part of the field and ripple faster at their edges, so they get at least this many points a cycle. */
const LEAST_SLICE_DENSITY = 6;

function pointsOf({ from, to }: Interval, perUnit: number): number[] {
  const steps = Math.ceil(Math.abs(to - from) * perUnit - 1e-9);
  return Array.from({ length: steps + 1 }, (_, k) => from + ((to - from) * k) / (steps || 1));
}

/** `density` is in points a cycle. */
export function gridOf(regions: Region[], ripple: Ripple, density: number): Grid {
  const axes = regions.map(({ role, mm, hz, b1 }) => [
    pointsOf(mm, ripple.perMm * (role === 'stop' ? density : Math.max(density, LEAST_SLICE_DENSITY))),
    pointsOf(hz, ripple.perHz * density),
    pointsOf(b1, ripple.perB1 * density),
  ]);
  const size = axes.reduce((total, [mm, hz, b1]) => total + mm.length * hz.length * b1.length, 0);
  const floats = (): Float32Array => new Float32Array(size);
  const grid: Grid = { blocks: [], size, mm: floats(), hz: floats(), b1: floats(), blockOf: new Uint16Array(size) };
  let next = 0;
  axes.forEach(([positions, frequencies, scales], k) => {
    grid.blocks.push({
      region: regions[k],
      first: next,
      counts: [positions.length, frequencies.length, scales.length],
    });
    for (const b1 of scales)
      for (const hz of frequencies) {
        const end = next + positions.length;
        grid.mm.set(positions, next);
        grid.hz.fill(hz, next, end);
        grid.b1.fill(b1, next, end);
        grid.blockOf.fill(k, next, end);
        next = end;
      }
  });
  return grid;
}
