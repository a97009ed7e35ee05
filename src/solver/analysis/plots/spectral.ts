// A slice against true frequency.
import { mmPerCycle, sliceCentres, spectrumRowsOf } from '../../model/request/geometry.ts';
import { playableOf, type SimulatedPulse } from '../../model/simulator/playable.ts';
import { quantityOf, type Quantity } from '../../model/simulator/response.ts';
import { simulateSpins, type CayleyKlein } from '../../model/simulator/spins.ts';
import { axisOf, b1Axis, evenlySpaced, forColours, frequencyGrid, rangeOf, spectralRangeHz } from './axis.ts';
import { permittedIn } from './band-errors.ts';
import type { PlotOptions } from './options.ts';
import type { SpectralMaps, SpectrumCurves } from './plot-data.ts';

const POINTS_PER_CYCLE = 12;

const fromRest = (quantity: Quantity, rotations: CayleyKlein[]): number[] =>
  rotations.map((rotation) => quantityOf(quantity, rotation, [0, 0, 1]));

const firstSliceMm = ({ request }: SimulatedPulse): number => sliceCentres(request)[0] * mmPerCycle(request);

function frequenciesOf(pulse: SimulatedPulse, least: number, most: number): number[] {
  const { radians, dwellUs } = playableOf(pulse);
  const durationMs = (radians.re.length * dwellUs) / 1000;
  const [from, to] = spectralRangeHz(pulse.request, durationMs);
  const carrierHz = pulse.waveform?.carrierHz ?? 0;
  const count = Math.min(Math.max((POINTS_PER_CYCLE * (to - from) * durationMs) / 1000, least), most);
  return evenlySpaced([from + carrierHz, to + carrierHz], Math.ceil(count));
}

export function spectrumCurves(pulse: SimulatedPulse): SpectrumCurves {
  const { request } = pulse;
  const [frequencyHz, positionMm] = [frequenciesOf(pulse, 400, 2000), firstSliceMm(pulse)];
  const carrierHz = pulse.waveform?.carrierHz ?? 0;
  const rotations = simulateSpins(pulse, { mm: positionMm, hz: frequencyHz });
  return {
    frequencyHz,
    positionMm,
    quantity: axisOf(pulse, []).quantity,
    mxy: fromRest('mxy', rotations),
    mz: fromRest('mz', rotations),
    echo: fromRest('echo', rotations),
    bands: spectrumRowsOf(request).map((row) => ({
      kind: row.flipDeg > 0 ? 'pass' : 'stop',
      fromHz: row.from + carrierHz,
      toHz: row.to + carrierHz,
      ...permittedIn(request, row),
    })),
  };
}

/** Over position × frequency and B1 × frequency, for a pulse with a gradient. */
export function spectralMaps(pulse: SimulatedPulse, { rangeHz }: PlotOptions = {}): SpectralMaps {
  const grid = frequencyGrid(pulse.request, rangeOf(pulse, rangeHz), { perCycle: 3, least: 160, most: 500 });
  const { quantity, hzPerMm, frequencyHz: placesHz } = axisOf(pulse, grid);
  const positionMm = placesHz.map((hz) => hz / hzPerMm);
  const [frequencyHz, b1Scale] = [frequenciesOf(pulse, 160, 400), b1Axis(pulse.request)];
  const rowAt = (mm: number, scale: number): number[] =>
    forColours(fromRest(quantity, simulateSpins(pulse, { mm, hz: frequencyHz, b1Scale: scale })));
  return {
    quantity,
    frequencyHz,
    positionMm,
    byPosition: positionMm.map((mm) => rowAt(mm, 1)),
    b1Scale,
    byB1: b1Scale.map((scale) => rowAt(firstSliceMm(pulse), scale)),
  };
}
