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

/** Ripples crowd towards a band's edges, as a Chebyshev polynomial's do, over about this many cycles. */
const EDGE_CYCLES = 0.25;
/** Strong RF can ripple about once across a band, however narrow that is. */
const LEAST_CYCLES = 0.95;

const sharesOf = (steps: number): number[] => Array.from({ length: steps + 1 }, (_, k) => k / (steps || 1));

function evenPoints({ from, to }: Interval, perUnit: number): number[] {
  return sharesOf(Math.ceil(Math.abs(to - from) * perUnit - 1e-9)).map((share) => from + (to - from) * share);
}

/** Even in the ripple's phase, which is √(c² + 2·EDGE_CYCLES·c) at c cycles from an edge. */
function crowdedPoints({ from, to }: Interval, cyclesPerUnit: number, density: number): number[] {
  if (from === to) return [from];
  const half = ((to - from) * cyclesPerUnit) / 2;
  const phase = 2 * Math.sqrt(half * (half + 2 * EDGE_CYCLES));
  // An odd count has a point in the middle, where a narrow band's one crest lies.
  return sharesOf(2 * Math.ceil((Math.max(phase, LEAST_CYCLES) * density) / 2 - 0.2)).map((share) => {
    const inwards = (Math.hypot(phase * Math.min(share, 1 - share), EDGE_CYCLES) - EDGE_CYCLES) / cyclesPerUnit;
    return share < 0.5 ? from + inwards : to - inwards;
  });
}

/** `density` is in points a cycle. */
export function gridOf(regions: Region[], ripple: Ripple, density: number): Grid {
  const axes = regions.map(({ role, mm, hz, b1 }) => [
    role === 'stop' || role === 'far'
      ? crowdedPoints(mm, ripple.perMm, density)
      : evenPoints(mm, ripple.perMm * Math.max(density, LEAST_SLICE_DENSITY)),
    crowdedPoints(hz, ripple.perHz, density),
    crowdedPoints(b1, ripple.perB1, density),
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
