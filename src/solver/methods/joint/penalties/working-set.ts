// The spins that are simulated between two surveys of the whole grid.
import type { Block, Grid } from '../grid.ts';

/** A crest is watched once its excess is above this, and a point of the sparse grid once it is above the second. */
const NEAR_CREST = -0.4;
const NEAR_SPARSE = -2;
const SPARSE_DENSITY = 3;

export interface Survey {
  /** For each spin of the grid: how far beyond its window it is, and whether a multiplier holds it. */
  excess: Float64Array;
  isHeld: (spin: number) => boolean;
  /** Whether the line of positions that starts at this spin is needed whole. */
  needsLine: (block: Block, first: number) => boolean;
}

/** Each round shifts the sparse grid, so that no place goes unwatched for long. */
export function workingSet(
  { blocks }: Grid,
  { excess, isHeld, needsLine }: Survey,
  density: number,
  round: number,
): Int32Array {
  const stride = Math.max(1, Math.floor(density / SPARSE_DENSITY));
  const members: number[] = [];
  /** Along one axis: 2 at a crest, 1 on the sparse grid, 3 for both. */
  const kindOf = (spin: number, k: number, count: number, step: number): number => {
    const isCrest =
      (k === 0 || excess[spin] >= excess[spin - step]) && (k === count - 1 || excess[spin] >= excess[spin + step]);
    return (isCrest ? 2 : 0) + (k === 0 || k === count - 1 || (k + round) % stride === 0 ? 1 : 0);
  };
  for (const block of blocks) {
    const [positions, frequencies, scales] = block.counts;
    for (let line = 0; line < frequencies * scales; line++) {
      const first = block.first + line * positions;
      const isWhole = needsLine(block, first);
      for (let k = 0, spin = first; k < positions; k++, spin++) {
        if (isWhole || isHeld(spin)) members.push(spin);
        else if (excess[spin] > (block.region.role === 'far' ? NEAR_CREST : NEAR_SPARSE)) {
          const byMm = kindOf(spin, k, positions, 1);
          const byHz = kindOf(spin, line % frequencies, frequencies, positions);
          const byB1 = kindOf(spin, Math.floor(line / frequencies), scales, positions * frequencies);
          if (byMm & byHz & byB1 & 1 || (byMm && byHz && byB1 && excess[spin] > NEAR_CREST)) members.push(spin);
        }
      }
    }
  }
  return Int32Array.from(members);
}
