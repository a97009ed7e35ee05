// Finds the true maxima of a function of the rotation, band edges included.
import { rotationAt, type Spectrum } from './kernels/spectrum.ts';
import type { Interval } from './interval.ts';

/** A function of the rotation that starts at `v[at]`. */
export type Response = (cycles: number, v: Float64Array, at: number) => number;

export interface Extremum {
  cycles: number;
  value: number;
}

const rotation = new Float64Array(4);

export function responseAt(spectrum: Spectrum, response: Response, cycles: number): number {
  rotationAt(spectrum, cycles, rotation);
  return response(cycles, rotation, 0);
}

/** Successive parabolas through a bracket whose middle is highest. */
function polish(spectrum: Spectrum, response: Response, x: number[], y: number[]): Extremum {
  for (let round = 0; round < 3; round++) {
    const left = (x[1] - x[0]) * (y[1] - y[2]);
    const right = (x[2] - x[1]) * (y[1] - y[0]);
    const move = (0.5 * ((x[2] - x[1]) * right - (x[1] - x[0]) * left)) / (left + right);
    if (!(Math.abs(move) > 1e-3 * spectrum.step)) break;
    const value = responseAt(spectrum, response, x[1] + move);
    const replaced = move > 0 === value > y[1] ? 0 : 2;
    x[replaced] = value > y[1] ? x[1] : x[1] + move;
    y[replaced] = Math.min(value, y[1]);
    if (value > y[1]) [x[1], y[1]] = [x[1] + move, value];
  }
  return { cycles: x[1], value: y[1] };
}

/** The local maxima above `floor`. The interval's ends always count, since that is where limits bind most. */
export function maximaOf(spectrum: Spectrum, { from, to }: Interval, response: Response, floor: number): Extremum[] {
  const { start, step, values } = spectrum;
  const first: Extremum = { cycles: from, value: responseAt(spectrum, response, from) };
  const found = first.value > floor ? [first] : [];
  if (!(to > from)) return found;

  let x0 = from;
  let y0 = Infinity;
  let x1 = from;
  let y1 = first.value;
  const visit = (x2: number, y2: number): void => {
    if (y1 > y0 && y1 >= y2 && y1 > floor) found.push(polish(spectrum, response, [x0, x1, x2], [y0, y1, y2]));
    x0 = x1;
    y0 = y1;
    x1 = x2;
    y1 = y2;
  };
  // Lobes are narrowest next to an edge, so one more point goes just inside each.
  const inset = Math.min(step / 4, (to - from) / 3);
  visit(from + inset, responseAt(spectrum, response, from + inset));
  const last = Math.floor((to - 1.5 * inset - start) / step);
  for (let k = Math.ceil((from + 1.5 * inset - start) / step); k <= last; k++) {
    visit(start + k * step, response(start + k * step, values, 4 * k));
  }
  visit(to - inset, responseAt(spectrum, response, to - inset));
  visit(to, responseAt(spectrum, response, to));
  if (y1 > floor) found.push({ cycles: to, value: y1 });
  return found;
}

export function maximumOf(spectrum: Spectrum, interval: Interval, response: Response): number {
  return maximaOf(spectrum, interval, response, -Infinity).reduce((top, { value }) => Math.max(top, value), -Infinity);
}
