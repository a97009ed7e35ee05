import { largestSize } from '../solver/model/gradient.ts';

export const AROUND_LEFT_OUT = 'The gradients before and after the RF (ramps, a rephaser or crushers) were left out.';

/** The gradient along the one direction that the three axes share. If they share none, the strongest axis. */
export function alongSlice(axes: Float64Array[]): { values: Float64Array; warnings: string[] } {
  // The import refuses that axis later, with the sample's place.
  const broken = axes.find((axis) => !axis.every(Number.isFinite));
  if (broken) return { values: broken, warnings: [] };
  const tops = axes.map(largestSize);
  const top = Math.max(...tops);
  const strongest = axes[tops.indexOf(top)];
  const at = strongest.findIndex((value) => Math.abs(value) === top);
  const shares = axes.map((axis) => (top > 0 ? axis[at] / strongest[at] : 0));
  const parallel = axes.every((axis, k) =>
    axis.every((value, j) => Math.abs(value - shares[k] * strongest[j]) <= 0.01 * top),
  );
  if (parallel) {
    const isOblique = shares.filter((share) => Math.abs(share) > 0.01).length > 1;
    return {
      values: strongest.map((value) => value * Math.hypot(...shares)),
      warnings: isOblique ? ['Its gradient lies on several axes. Their sum is kept, as one slice gradient.'] : [],
    };
  }
  const warning = 'The gradient changes direction during the pulse. Only its strongest axis is simulated.';
  return { values: strongest, warnings: [warning] };
}
