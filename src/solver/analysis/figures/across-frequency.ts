// A slice's profile at many frequencies. The rotation is smooth in frequency, so a few simulations give the rest.
import type { Interval } from '../../numerics/interval.ts';
import { addScaled } from '../../numerics/kernels/dense.ts';
import { allocate } from '../../numerics/kernels/memory.ts';
import type { Spectrum } from '../../numerics/kernels/spectrum.ts';

/** Chebyshev points beyond the π/2 a cycle that the bandwidth needs. They bring the error to about 1e-7. */
const SPARE_NODES = 8;

/** Inside a `withScratch`. The spectrum that the result returns is overwritten by its next call. */
export function acrossFrequency(
  { from, to }: Interval,
  durationMs: number,
  simulate: (hz: number) => Spectrum,
): (hz: number) => Spectrum {
  if (to <= from) {
    const only = simulate(from);
    return () => only;
  }
  const half = (Math.PI * (to - from) * durationMs) / 2000;
  const last = Math.ceil(half + Math.min(SPARE_NODES, 3 + 4 * half) + half / 8);
  const nodes = Array.from(
    { length: last + 1 },
    (_, k) => (from + to) / 2 + ((to - from) / 2) * Math.cos((Math.PI * k) / last),
  );
  const spectra = nodes.map(simulate);
  const values = allocate(spectra[0].values.length);
  return (hz) => {
    // The barycentric form. The nudge keeps it away from 0/0 on a node.
    const weights = nodes.map((node, k) => ((k % 2 ? -1 : 1) * (k % last ? 1 : 0.5)) / (hz - node || 1e-12));
    const total = weights.reduce((sum, weight) => sum + weight);
    values.fill(0);
    spectra.forEach((spectrum, k) => addScaled(values, spectrum.values, weights[k] / total));
    return { ...spectra[0], values };
  };
}
