// A stand-in for a measurement, to show the file layout and let the analysis be tried before a scan.
import type { Pulse } from '../solver/model/pulse.ts';
import { turned } from '../solver/model/simulator/response.ts';
import type { NamedBytes } from '../formats/format.ts';
import { centredTransform, times, type Line } from './line.ts';
import { profileModel } from './prediction.ts';
import { positionsMm, SCAN_OF_TYPE, sweepHzPerMm, usualReadout, type Readout } from './readout.ts';
import { axisColumn, csvOf } from './tables.ts';

const B1_SCALE = 0.94;
const SHIFT_IN_SLICES = 0.06;
const NOISE = 0.002;

/** Complex Gaussian noise by Box and Muller, from a Lehmer generator so that the file is always the same. */
function withNoise(line: Line, seed: number): Line {
  const uniform = (): number => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;
  return line.map(([re, im]) => {
    const [x, y] = turned([NOISE * Math.sqrt(-2 * Math.log(uniform())), 0], 2 * Math.PI * uniform());
    return [re + x, im + y];
  });
}

export function simulatedMeasurement(pulse: Pulse, readout: Readout = usualReadout(pulse.request)): NamedBytes {
  const { type, sliceMm } = pulse.request;
  const hzPerMm = sweepHzPerMm(pulse.request);
  const shiftMm = SHIFT_IN_SLICES * sliceMm;
  const moved = positionsMm(readout).map((mm) => mm - shiftMm);
  const receiver = moved.map((mm) => turned([1, 0], 0.7 + (0.1 * mm) / sliceMm));
  const profile = profileModel(pulse)(moved, B1_SCALE).map((point, j) => times(point, receiver[j]));
  const isPrepared = SCAN_OF_TYPE[type] === 'prepared scan';
  const lines = (isPrepared ? [receiver, profile] : [profile]).map((line, shot) =>
    withNoise(hzPerMm ? line : centredTransform(line, -1), 123_456_789 + 98_765 * shot),
  );
  const prefixes = isPrepared ? ['reference_', 'prepared_'] : [''];
  const columns = lines.flatMap((line, shot) =>
    ['real', 'imaginary'].map((part, k) => [prefixes[shot] + part, line.map((point) => point[k])]),
  );
  const [what, shift, axis] = hzPerMm
    ? ['sweep', `${(shiftMm * hzPerMm).toFixed(1)} Hz`, axisColumn(positionsMm(readout), hzPerMm)]
    : ['k-space line', `${shiftMm.toFixed(3)} mm`, { k: moved.map((_, j) => j - (readout.points >> 1)) }];
  const comment = `Simulated ${what} and not a measurement: B1 scale ${B1_SCALE}; shift ${shift}`;
  const text = csvOf(comment, { ...axis, ...Object.fromEntries(columns) });
  return { name: 'simulated-measurement.csv', bytes: new TextEncoder().encode(text) };
}
