import type { Spectrum } from '../../numerics/kernels/spectrum.ts';
import { responseAt, type Response } from '../../numerics/extrema.ts';
import { rippleWindow } from '../../model/limits/limits.ts';
import type { Band } from '../../model/request/geometry.ts';
import { heightOf, LOBE_CEILING } from '../../model/limits/thickness.ts';
import { powerOf, powerRange, transverseOf, type Observation } from './ripple.ts';

/** Walks from `start` towards `end` and returns where the response first falls below the level, or `end`. */
function crossing(spectrum: Spectrum, response: Response, level: number, start: number, end: number): number {
  const step = Math.sign(end - start) * spectrum.step;
  let inside = start;
  while ((end - inside) / step > 1 && responseAt(spectrum, response, inside + step) >= level) inside += step;
  if (!((end - inside) / step > 1)) return end;
  let outside = inside + step;
  for (let round = 0; round < 20; round++) {
    const middle = (inside + outside) / 2;
    if (responseAt(spectrum, response, middle) >= level) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** In cycles: a band's full width at half its central height, and the wider of its two edges. `reach` bounds the search. */
export function widthsOf(
  observation: Observation,
  band: Band,
  stopRipple: number,
  reach: number,
): { bandwidth: number; transition: number } {
  const { request, spectrum } = observation;
  const centre = (band.from + band.to) / 2;
  const signal = request.type === 'excitation' ? transverseOf : powerOf;
  const half = responseAt(spectrum, signal, centre) / 2;
  const passLevel = powerRange(spectrum, band)[0];
  const stopLevel = rippleWindow(request, { flipDeg: 0, ripple: Math.min(stopRipple, 1) })[1];
  const edgeWidth = (edge: number, end: number): number => {
    const shoulder = crossing(spectrum, powerOf, passLevel, edge, end);
    return Math.abs(crossing(spectrum, powerOf, stopLevel * (1 + 1e-6), shoulder, end) - shoulder);
  };
  return {
    bandwidth: crossing(spectrum, signal, half, centre, reach) - crossing(spectrum, signal, half, centre, -reach),
    transition: Math.max(edgeWidth(band.from, -reach), edgeWidth(band.to, reach)),
  };
}

const LOBE_POINTS = 192;

/** In cycles, the full width at half the height asked for; and the largest lobe within `outer` cycles of the centre. */
export function edgesOf(
  { request, spectrum }: Observation,
  band: Band,
  outer: number,
  reach: number,
): { width: number; lobe: number } {
  const centre = (band.from + band.to) / 2;
  const fromPower = heightOf(request.type, band.flipDeg);
  const height: Response = (cycles, v, at) => fromPower(powerOf(cycles, v, at));
  let lobe = 0;
  for (const side of [-1, 1]) {
    for (let k = 0, lowest = Infinity; k <= LOBE_POINTS; k++) {
      const here = responseAt(spectrum, height, centre + (side * outer * k) / LOBE_POINTS);
      lowest = Math.min(lowest, here);
      if (here < LOBE_CEILING) lobe = Math.max(lobe, here - lowest);
    }
  }
  if (responseAt(spectrum, height, centre) < 0.5) return { width: 0, lobe };
  return {
    width: crossing(spectrum, height, 0.5, centre, reach) - crossing(spectrum, height, 0.5, centre, -reach),
    lobe,
  };
}
