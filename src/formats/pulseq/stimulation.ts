import type { NerveModel } from '../../solver/model/request/schema.ts';
import { DEFAULT_NERVE_MODEL, stimulationCurve } from '../../solver/model/stimulation.ts';
import type { Nucleus } from '../../solver/model/units.ts';
import { gradientAt, gradientCorners } from './events.ts';
import { toHzPerM } from './pulse-block.ts';
import type { Block, Rasters } from './sequence.ts';

const AXES = ['gx', 'gy', 'gz'] as const;
/** By then a nerve has forgotten a ramp, so longer pauses are cut to this. */
const LONGEST_PAUSE_US = 20_000;

function busyUs(block: Block, rasterUs: number): number {
  const ends = AXES.map((axis) => (block[axis] ? (gradientCorners(block[axis], rasterUs).timesUs.at(-1) ?? 0) : 0));
  return Math.min(block.durationUs, Math.max(...ends) + LONGEST_PAUSE_US);
}

/** The largest share of the nerve threshold that the blocks reach from rest. Axes add in quadrature. */
export function sequenceStimulation(
  blocks: Block[],
  { gradientUs }: Rasters,
  nucleus: Nucleus,
  nerveModel: NerveModel = DEFAULT_NERVE_MODEL,
): number {
  const counts = blocks.map((block) => Math.round(busyUs(block, gradientUs) / gradientUs));
  const perHzPerM = 1000 / (gradientUs * toHzPerM(1, nucleus));
  const curves = AXES.filter((axis) => blocks.some((block) => block[axis])).map((axis) => {
    const hzPerM = blocks.flatMap((block, k) => {
      const at = gradientAt(block[axis], gradientUs);
      return Array.from({ length: counts[k] }, (_, j) => at((j + 0.5) * gradientUs));
    });
    const slews = [...hzPerM, 0].map((value, j) => perHzPerM * (value - (hzPerM[j - 1] ?? 0)));
    return stimulationCurve(slews, gradientUs, nerveModel);
  });
  const squares = curves[0]?.map((_, j) => curves.reduce((sum, curve) => sum + curve[j] ** 2, 0));
  return Math.sqrt(squares?.reduce((top, square) => Math.max(top, square), 0) ?? 0);
}
