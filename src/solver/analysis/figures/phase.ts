// The phase across a pass band: its slope gives the isodelay, and what is left is the phase error.
import { withScratch } from '../../numerics/kernels/memory.ts';
import { loadSamples } from '../../numerics/kernels/rotation.ts';
import { rotationAt, spectrumOf, type Spectrum } from '../../numerics/kernels/spectrum.ts';
import { extentOf, passBandsOf, type Interval } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import type { Played } from '../../model/simulator/played.ts';

const POINTS_PER_CYCLE = 16;
/** A narrower band is widened to this many cycles, so that it has a slope. */
const LEAST_WIDTH = 0.02;
/** A delay that changes by this share of the duration within half a cycle follows the band's ripple, not the pulse's timing. */
const RIPPLING = 0.02;

export type PhaseOf = (cycles: number, v: Float64Array) => number;

export const betaPhase: PhaseOf = (_, v) => Math.atan2(v[3], v[2]);

/** Of Mxy/i, so that a pulse along +x gives 0. */
export const transversePhase: PhaseOf = (_, v) => Math.atan2(v[3] * v[0] - v[2] * v[1], v[2] * v[0] + v[3] * v[1]);

/** The phase at evenly spaced frequencies from edge to edge, unwrapped. */
export function phaseAcross(
  spectrum: Spectrum,
  { from, to }: Interval,
  phaseOf: PhaseOf,
  pointsPerCycle = POINTS_PER_CYCLE,
  leastWidth = LEAST_WIDTH,
): { cycles: number[]; phases: number[] } {
  const width = Math.max(to - from, leastWidth);
  const steps = 2 * Math.ceil((width * pointsPerCycle) / 2);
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

/** The largest distance of the phase from its mean over a band, in radians. */
export function phaseFromMean(spectrum: Spectrum, band: Interval, phaseOf: PhaseOf): number {
  if (band.to <= band.from) return 0;
  const { phases } = phaseAcross(spectrum, band, phaseOf, 4 * POINTS_PER_CYCLE, 0);
  const mean = phases.reduce((sum, phase) => sum + phase) / phases.length;
  return Math.max(Math.max(...phases) - mean, mean - Math.min(...phases));
}

/** Whether timing is read from Mxy, which turns as exp(−i2πf·isodelay). Otherwise it is read from β. */
export function tipsIntoPlane({ type, flipDeg }: DesignRequest): boolean {
  return type === 'excitation' || (type === 'saturation' && flipDeg <= 135);
}

/** The delay, as a share of the duration, that fits the phase over stretches of the bands by least squares. */
function fittedDelay(spectrum: Spectrum, stretches: Interval[], phaseOf: PhaseOf): number {
  let moment = 0;
  let spread = 0;
  for (const stretch of stretches) {
    const centre = (stretch.from + stretch.to) / 2;
    const { cycles, phases } = phaseAcross(spectrum, stretch, phaseOf);
    cycles.forEach((at, k) => {
      moment += (at - centre) * phases[k];
      spread += (at - centre) ** 2;
    });
  }
  return -moment / spread / (2 * Math.PI);
}

/**
 * The slope of phase across the slice, as a time under the nominal gradient. A linear phase is fitted over the pass
 * bands. Any other is read at their centres or, where ripple tilts it there, over the middle half of each slice.
 */
export function isodelayFromPhase(request: DesignRequest, played: Played): number {
  return withScratch(() => {
    const { from, to } = extentOf(request);
    const spectrum = spectrumOf(loadSamples(played), from - 1, to + 1);
    const phaseOf = tipsIntoPlane(request) ? transversePhase : betaPhase;
    const within = (reach: number): number => {
      const stretches = passBandsOf(request).map((band) => {
        const [centre, half] = [(band.from + band.to) / 2, Math.min(reach, (band.to - band.from) / 2)];
        return { from: centre - half, to: centre + half };
      });
      return fittedDelay(spectrum, stretches, phaseOf);
    };
    const atCentres = (): number =>
      Math.abs(within(0) - within(0.5)) > RIPPLING ? within(request.timeBandwidth / 4) : within(0);
    const delay = request.phase === 'linear' ? within(Infinity) : atCentres();
    // β's phase is flat for an effective centre in the middle.
    return (delay + (tipsIntoPlane(request) ? 0 : played.span / 2)) * request.durationMs;
  });
}
