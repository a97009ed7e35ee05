// The profile when B1 is off, when spins relax or are off resonance, and when the gradient is late.
import { delayedGradient } from '../../model/gradient.ts';
import { GRADIENT_DELAY_US } from '../../model/pulse.ts';
import { mainFrequencyHz } from '../../model/request/geometry.ts';
import { simulateSpin, type BlochOptions, type Magnetization } from '../../model/simulator/bloch.ts';
import { encodingMs, playableOf, type Playable, type SimulatedPulse } from '../../model/simulator/playable.ts';
import { quantityOf, simulateProfile, turned } from '../../model/simulator/response.ts';
import { axisOf, b1Axis, forColours, frequencyGrid, initialOf, rangeOf } from './axis.ts';
import type { OffResonanceOptions, PlotOptions, RelaxationOptions } from './options.ts';
import type { B1Map, DelayCurves, OffResonanceCurves, Quantity, RelaxationCurves } from './plot-data.ts';

const FINE = { perCycle: 12, least: 400, most: 3000 };

function profileOn(gridHz: number[], pulse: SimulatedPulse, b1Scale = 1, offResonanceHz = 0): number[] {
  const { request } = pulse;
  const [initial, { quantity }] = [initialOf(request), axisOf(pulse, [])];
  const rotations = simulateProfile(playableOf(pulse), gridHz, b1Scale, mainFrequencyHz(request) + offResonanceHz);
  return rotations.map((rotation) => quantityOf(quantity, rotation, initial));
}

export function b1Map(pulse: SimulatedPulse, { rangeHz }: PlotOptions = {}): B1Map {
  const grid = frequencyGrid(pulse.request, rangeOf(pulse, rangeHz), { perCycle: 4, least: 200, most: 1200 });
  const b1Scale = b1Axis(pulse.request);
  return { ...axisOf(pulse, grid), b1Scale, values: b1Scale.map((scale) => forColours(profileOn(grid, pulse, scale))) };
}

function relaxed(pulse: Playable, hz: number, quantity: Quantity, start: Magnetization, times: BlochOptions): number {
  const from = (initial: Magnetization): Magnetization => simulateSpin(pulse, hz, { ...times, initial });
  if (quantity === 'echo') {
    // Crushers keep the part of the result that goes with conj(Mxy). Recovery adds a constant, which they remove.
    const [x, y, rest] = [from([1, 0, 0]), from([0, 1, 0]), from([0, 0, 0])];
    return Math.hypot(x[0] - rest[0] - y[1] + rest[1], x[1] - rest[1] + y[0] - rest[0]) / 2;
  }
  // Transverse magnetization is wound back so that it comes into phase at the effective centre.
  const leadMs = encodingMs(pulse) - pulse.isodelayMs;
  const [x, y, z] = from([...turned([start[0], start[1]], (2 * Math.PI * hz * leadMs) / 1000), start[2]]);
  return quantity === 'mz' ? z : Math.hypot(x, y);
}

export function relaxationCurves(pulse: SimulatedPulse, { t1Ms, t2Ms, rangeHz }: RelaxationOptions): RelaxationCurves {
  const { request } = pulse;
  const grid = frequencyGrid(request, rangeOf(pulse, rangeHz), { perCycle: 4, least: 200, most: 1000 });
  const [axis, playable, initial] = [axisOf(pulse, grid), playableOf(pulse), initialOf(request)];
  const conditions = { t1Ms, t2Ms, offResonanceHz: mainFrequencyHz(request) };
  return {
    ...axis,
    withoutRelaxation: profileOn(grid, pulse),
    withRelaxation: grid.map((hz) => relaxed(playable, hz, axis.quantity, initial, conditions)),
  };
}

/** On resonance, a poor shim, and fat at 3 T. */
const USUAL_OFFSETS_HZ = [0, 100, -440];

export function offResonanceCurves(pulse: SimulatedPulse, options: OffResonanceOptions = {}): OffResonanceCurves {
  const { offsetsHz = USUAL_OFFSETS_HZ, rangeHz } = options;
  const grid = frequencyGrid(pulse.request, rangeOf(pulse, rangeHz), FINE);
  const curves = offsetsHz.map((offResonanceHz) => ({
    offResonanceHz,
    values: profileOn(grid, pulse, 1, offResonanceHz),
  }));
  return { ...axisOf(pulse, grid), curves };
}

/** A constant gradient is the same whenever it comes, so it has only the curve without delay. */
export function delayCurves(pulse: SimulatedPulse, { rangeHz }: PlotOptions = {}): DelayCurves {
  const { request, waveform } = pulse;
  const grid = frequencyGrid(request, rangeOf(pulse, rangeHz), FINE);
  const curves = [{ delayUs: 0, values: profileOn(grid, pulse) }];
  if (waveform?.gradientMtPerM) {
    for (const delayUs of [-GRADIENT_DELAY_US, GRADIENT_DELAY_US]) {
      const gradientMtPerM = delayedGradient(waveform.gradientMtPerM, waveform.dwellUs, delayUs);
      curves.push({ delayUs, values: profileOn(grid, { request, waveform: { ...waveform, gradientMtPerM } }) });
    }
  }
  return { ...axisOf(pulse, grid), curves };
}
