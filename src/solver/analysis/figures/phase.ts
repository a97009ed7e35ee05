// The phase across a pass band: its slope gives the isodelay, and what is left is the phase error.
import { withScratch } from '../../numerics/kernels/memory.ts';
import { loadSamples } from '../../numerics/kernels/rotation.ts';
import { rotationAt, spectrumOf, type Spectrum } from '../../numerics/kernels/spectrum.ts';
import { extentOf, passBandsOf, type Interval } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import type { Played } from '../../model/simulator/played.ts';

const POINTS_PER_CYCLE = 16;
/** A narrower band is widened to this many cycles, so that it has a slope. */
const LEAST_WIDTH = 0.1;

export type PhaseOf = (cycles: number, v: Float64Array) => number;

export const betaPhase: PhaseOf = (_, v) => Math.atan2(v[3], v[2]);

/** Of Mxy/i, so that a pulse along +x gives 0. */
export const transversePhase: PhaseOf = (_, v) => Math.atan2(v[3] * v[0] - v[2] * v[1], v[2] * v[0] + v[3] * v[1]);

/** The phase at evenly spaced frequencies from edge to edge, unwrapped. */
export function phaseAcross(
  spectrum: Spectrum,
  { from, to }: Interval,
  phaseOf: PhaseOf,
): { cycles: number[]; phases: number[] } {
  const width = Math.max(to - from, LEAST_WIDTH);
  const steps = 2 * Math.ceil((width * POINTS_PER_CYCLE) / 2);
  const cycles = Array.from({ length: steps + 1 }, (_, k) => (from + to) / 2 + width * (k / steps - 0.5));
  const v = new Float64Array(4);
  let last = 0;
  const phases = cycles.map((at) => {
    rotationAt(spectrum, at, v);
    const phase = phaseOf(at, v);
    return (last = phase - 2 * Math.PI * Math.round((phase - last) / (2 * Math.PI)));
  });
  return { cycles, phases };
}

/** Half the range of the phase over a band, in radians. */
export function phaseSpread(spectrum: Spectrum, band: Interval, phaseOf: PhaseOf): number {
  const { phases } = phaseAcross(spectrum, band, phaseOf);
  return (Math.max(...phases) - Math.min(...phases)) / 2;
}

/**
 * From the least-squares phase slope over the pass bands: of Mxy for an excitation or saturation, which turns as
 * exp(−i2πf·isodelay), and otherwise of β, whose phase is flat for an effective centre in the middle.
 */
export function isodelayFromPhase(request: DesignRequest, played: Played): number {
  return withScratch(() => {
    const { from, to } = extentOf(request);
    const spectrum = spectrumOf(loadSamples(played), from - 1, to + 1);
    const tipsIntoPlane = request.type === 'excitation' || (request.type === 'saturation' && request.flipDeg <= 135);
    let moment = 0;
    let spread = 0;
    for (const band of passBandsOf(request)) {
      const { cycles, phases } = phaseAcross(spectrum, band, tipsIntoPlane ? transversePhase : betaPhase);
      cycles.forEach((at, k) => {
        const offset = at - (band.from + band.to) / 2;
        moment += offset * phases[k];
        spread += offset * offset;
      });
    }
    return (-moment / spread / (2 * Math.PI) + (tipsIntoPlane ? 0 : played.span / 2)) * request.durationMs;
  });
}
