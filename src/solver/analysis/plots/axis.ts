// Which frequencies a plot shows.
import { cyclesToHz, extentOf, mmPerCycle, sliceGradientMtPerM, spectrumRowsOf } from '../../model/request/geometry.ts';
import type { DesignRequest, PulseType } from '../../model/request/schema.ts';
import { endsAtFov } from '../../model/request/shape.ts';
import type { SimulatedPulse } from '../../model/simulator/playable.ts';
import { hzPerMm } from '../../model/units.ts';
import type { Magnetization } from '../../model/simulator/bloch.ts';
import type { FrequencyAxis, Interval, Quantity } from './plot-data.ts';

export const QUANTITY_OF_TYPE: Record<PulseType, Quantity> = {
  excitation: 'mxy',
  saturation: 'mz',
  inversion: 'mz',
  refocusing: 'echo',
};

export function initialOf(request: DesignRequest): Magnetization {
  const [x, y, z] = request.initialMagnetization ?? [0, 0, 1];
  const length = Math.hypot(x, y, z);
  return [x / length, y / length, z / length];
}

/** The bands, with enough stop band on each side to show several ripples, or the field of view if that is near. */
export function viewRangeHz(request: DesignRequest): Interval {
  const { from, to } = extentOf(request);
  const usual = request.profile ? Math.max(2, 0.15 * (to - from)) : Math.max(4, 0.6 * request.timeBandwidth);
  const toFov = endsAtFov(request) ? (0.55 * (request.fovMm ?? 0)) / mmPerCycle(request) - to : 0;
  const margin = Math.max(usual, Math.min(toFov, 4 * (to - from)));
  return [cyclesToHz(request, from - margin), cyclesToHz(request, to + margin)];
}

/** The true frequencies to show: the spectrum's rows and a margin, or two cycles either side of resonance. */
export function spectralRangeHz(request: DesignRequest, durationMs: number): Interval {
  const edges = spectrumRowsOf(request).flatMap(({ from, to }) => [from, to]);
  const [from, to] = [Math.min(...edges), Math.max(...edges)];
  const margin = Math.max(0.4 * (to - from), 2000 / durationMs);
  return [from - margin, to + margin];
}

/** How far a carrier moves the profile along its axis. Under a varying gradient it moves only the frequency that is selected. */
export function carrierShiftHz({ waveform }: SimulatedPulse): number {
  return waveform?.gradientMtPerM ? 0 : (waveform?.carrierHz ?? 0);
}

/** The range to simulate, in the carrier's frame. */
export function rangeOf(pulse: SimulatedPulse, shownHz?: Interval): Interval {
  const shift = carrierShiftHz(pulse);
  return shownHz ? [shownHz[0] - shift, shownHz[1] - shift] : viewRangeHz(pulse.request);
}

export function evenlySpaced([from, to]: Interval, count: number): number[] {
  return Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));
}

/** A profile ripples about once a cycle (1/duration). The count is odd, which puts a point in the middle. */
export function frequencyGrid(
  request: DesignRequest,
  rangeHz: Interval,
  density: { perCycle: number; least: number; most: number },
): number[] {
  const cycles = (rangeHz[1] - rangeHz[0]) / cyclesToHz(request, 1);
  const count = Math.min(Math.max(density.perCycle * cycles, density.least), density.most);
  return evenlySpaced(rangeHz, 2 * Math.ceil(count / 2) + 1);
}

/** `frequencyHz` is in the carrier's frame. */
export function axisOf(pulse: SimulatedPulse, frequencyHz: number[]): FrequencyAxis {
  const { request } = pulse;
  const shift = carrierShiftHz(pulse);
  return {
    frequencyHz: shift === 0 ? frequencyHz : frequencyHz.map((hz) => hz + shift),
    hzPerMm: hzPerMm(sliceGradientMtPerM(request), request.nucleus),
    // Spins that start elsewhere are most often sent to +z or −z.
    quantity: request.initialMagnetization ? 'mz' : QUANTITY_OF_TYPE[request.type],
  };
}

/** B1 scales for a map: the request's range and a margin. */
export function b1Axis({ b1Range: { min, max } = { min: 1, max: 1 } }: DesignRequest): number[] {
  if (min >= 0.6 && max <= 1.4) return evenlySpaced([0.5, 1.5], 51);
  const [from, to] = [min < 0.5 ? 0 : 0.4, max > 1.9 ? 3.2 : 2];
  return evenlySpaced([from, to], Math.round((to - from) / 0.02) + 1);
}

/** Four decimals are finer than any colour scale, and keep a map small on the wire. */
export function forColours(values: number[]): number[] {
  return values.map((value) => Math.round(value * 1e4) / 1e4);
}
