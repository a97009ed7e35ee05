// The profile when B1 is off, when spins relax, and when they are off resonance.
import { withPhase } from '../../numerics/complex.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { axisOf, evenlySpaced, frequencyGrid, initialOf, viewRangeHz } from './axis.ts';
import { simulateSpin, type BlochOptions, type Magnetization } from '../../model/simulator/bloch.ts';
import type { OffResonanceOptions, PlotOptions, RelaxationOptions } from './options.ts';
import { encodingMs, playableOf, type Playable, type SimulatedPulse } from '../../model/simulator/playable.ts';
import type { B1Map, FrequencyAxis, OffResonanceCurves, Quantity, RelaxationCurves } from './plot-data.ts';
import { quantityOf, simulateProfile, turned } from '../../model/simulator/response.ts';

function profileOn(axis: FrequencyAxis, request: DesignRequest, pulse: Playable, b1Scale = 1): number[] {
  const initial = initialOf(request);
  return simulateProfile(pulse, axis.frequencyHz, b1Scale).map((turn) => quantityOf(axis.quantity, turn, initial));
}

export function b1Map(pulse: SimulatedPulse, { rangeHz = viewRangeHz(pulse.request) }: PlotOptions = {}): B1Map {
  const { request } = pulse;
  const axis = axisOf(request, frequencyGrid(request, rangeHz, { perCycle: 4, least: 200, most: 1200 }));
  const b1Scale = (request.b1Range?.max ?? 1) > 1.4 ? evenlySpaced([0.4, 2], 81) : evenlySpaced([0.5, 1.5], 51);
  const playable = playableOf(pulse);
  // Four decimals are finer than any colour scale, and keep the map small on the wire.
  const row = (scale: number): number[] =>
    profileOn(axis, request, playable, scale).map((value) => Math.round(value * 1e4) / 1e4);
  return { ...axis, b1Scale, values: b1Scale.map(row) };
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

export function relaxationCurves(pulse: SimulatedPulse, options: RelaxationOptions): RelaxationCurves {
  const { request } = pulse;
  const { t1Ms, t2Ms, rangeHz = viewRangeHz(request) } = options;
  const axis = axisOf(request, frequencyGrid(request, rangeHz, { perCycle: 4, least: 200, most: 1000 }));
  const playable = playableOf(pulse);
  const initial = initialOf(request);
  return {
    ...axis,
    withoutRelaxation: profileOn(axis, request, playable),
    withRelaxation: axis.frequencyHz.map((hz) => relaxed(playable, hz, axis.quantity, initial, { t1Ms, t2Ms })),
  };
}

/** On resonance, a poor shim, and fat at 3 T. */
const USUAL_OFFSETS_HZ = [0, 100, -440];

export function offResonanceCurves(pulse: SimulatedPulse, options: OffResonanceOptions = {}): OffResonanceCurves {
  const { request } = pulse;
  const { offsetsHz = USUAL_OFFSETS_HZ, rangeHz = viewRangeHz(request) } = options;
  const axis = axisOf(request, frequencyGrid(request, rangeHz, { perCycle: 12, least: 400, most: 3000 }));
  const playable = playableOf(pulse);
  const centre = playable.radians.re.length * (1 - playable.isodelayMs / encodingMs(playable)) - 0.5;
  const curves = offsetsHz.map((offResonanceHz) => {
    // In the frame that turns with such spins, it is the RF that turns, the other way.
    const step = 2e-6 * Math.PI * offResonanceHz * playable.dwellUs;
    const radians = withPhase(playable.radians, (j) => step * (j - centre));
    return { offResonanceHz, values: profileOn(axis, request, { ...playable, radians }) };
  });
  return { ...axis, curves };
}
