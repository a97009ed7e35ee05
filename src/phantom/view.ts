import { largestSize } from '../solver/model/gradient.ts';
import type { Interval, Quantity } from '../solver/analysis/plots/plot-data.ts';
import type { DrawnProfile } from './prediction.ts';

/** Of a profile's height. */
const NOTICEABLE = 0.1;

/** How a trace's positions are shown: as they are or, for a sweep, as frequencies. */
export function axisOf(hzPerMm?: number): { label: string; unit: string; perMm: number } {
  return hzPerMm ? { label: 'Frequency', unit: 'Hz', perMm: hzPerMm } : { label: 'Position', unit: 'mm', perMm: 1 };
}

/** The stretch to plot: wherever any of the profiles shows the pulse at work, with a margin. */
export function viewMm(traces: { quantity: Quantity; positionMm: number[]; profile: DrawnProfile }[]): Interval {
  const marked = traces.flatMap(({ quantity, positionMm, profile }) => {
    const effects = profile.values.map((value) =>
      value === null ? 0 : Math.abs(quantity === 'mz' ? 1 - value : value),
    );
    const least = NOTICEABLE * largestSize(effects);
    return positionMm.filter((_, j) => effects[j] >= least);
  });
  const all = traces.flatMap(({ positionMm }) => [positionMm[0], positionMm[positionMm.length - 1]]);
  const [from, to] = [Math.min(...marked), Math.max(...marked)];
  const margin = 0.6 * (to - from) || Infinity;
  return [Math.max(from - margin, Math.min(...all)), Math.min(to + margin, Math.max(...all))];
}
