// What each pulse of a train does across the slice, as if it all took place at its effective centre.
import type { Pulse } from '../../model/pulse.ts';
import { sliceGradientMtPerM } from '../../model/request/geometry.ts';
import { isSelective } from '../../model/request/shape.ts';
import { encodingMs, playableOf } from '../../model/simulator/playable.ts';
import { turned, type Rotation } from '../../model/simulator/response.ts';
import { simulateSpins } from '../../model/simulator/spins.ts';
import { hzPerMm } from '../../model/units.ts';

export interface SpinLine {
  mm: number[];
  hz: number;
}

/** Nodes beyond those that the pulse's angle calls for. They bring the error below 1e-7. */
const SPARE_NODES = 8;

/** The free precession before and after the centre is taken out, since the sequence's lobes and delays balance it. */
export function centredRotations(pulse: Pulse, { mm, hz }: SpinLine, b1Scale = 1): Rotation[] {
  const { request, report, waveform } = pulse;
  const playable = playableOf(pulse);
  const slope = isSelective(request) ? hzPerMm(sliceGradientMtPerM(request), request.nucleus) : 0;
  const offsetHz = hz - (waveform?.carrierHz ?? 0);
  const [areaMs, isodelayMs] = [encodingMs(playable), waveform?.isodelayMs ?? playable.isodelayMs];
  return simulateSpins(pulse, { mm, hz, b1Scale }).map(([ar, ai, br, bi], k) => {
    const whole = (Math.PI * (slope * mm[k] * areaMs + offsetHz * report.durationMs)) / 1000;
    const trailing = (Math.PI * (slope * mm[k] * playable.isodelayMs + offsetHz * isodelayMs)) / 1000;
    return [...turned([ar, ai], -whole), ...turned([br, bi], 2 * trailing - whole)];
  });
}

/** Lagrange's weights for the value at `x`. */
function weightsAt(nodes: number[], x: number): number[] {
  return nodes.map((node) =>
    nodes.reduce((weight, other) => (other === node ? weight : (weight * (x - other)) / (node - other)), 1),
  );
}

/**
 * The rotations at each B1 scale. They vary with the scale no faster than half the pulse's ∫|ω1|dt allows, so a few
 * Chebyshev nodes stand in for the many flips of a long train.
 */
export function scaledRotations(pulse: Pulse, line: SpinLine, scales: number[]): Rotation[][] {
  const distinct = [...new Set(scales)];
  const [least, most] = [Math.min(...distinct), Math.max(...distinct)];
  const { re, im } = playableOf(pulse).radians;
  const angle = re.reduce((sum, value, j) => sum + Math.hypot(value, im[j]), 0);
  const count = Math.ceil((angle * (most - least)) / 3) + SPARE_NODES;
  if (distinct.length <= count) {
    const simulated = distinct.map((scale) => centredRotations(pulse, line, scale));
    return scales.map((scale) => simulated[distinct.indexOf(scale)]);
  }
  const nodes = Array.from(
    { length: count },
    (_, j) => (most + least + (most - least) * Math.cos((Math.PI * (j + 0.5)) / count)) / 2,
  );
  const simulated = nodes.map((scale) => centredRotations(pulse, line, scale));
  return scales.map((scale) => {
    const weights = weightsAt(nodes, scale);
    return line.mm.map((_, k) => {
      const sum: Rotation = [0, 0, 0, 0];
      for (let j = 0; j < count; j++)
        for (let part = 0; part < 4; part++) sum[part] += weights[j] * simulated[j][k][part];
      return sum;
    });
  });
}
