// A gradient on another raster. Spins see its running area k(t), so that is what is kept, and neither the
// gradient nor its slew may grow.
import { largestSize, slewsOf } from '../solver/model/gradient.ts';
import { isMultiple } from './trapezoid.ts';

/** The weight of a neighbouring edge in the mean of k over one raster, for held samples and for joined ones. */
const NEIGHBOUR_WEIGHT = { held: 1 / 8, joined: 1 / 6 };
const POINTS_PER_MEAN = 16;
const SWEEPS = 60;

export interface NewRaster {
  rasterUs: number;
  count: number;
  /** When the first new sample starts, from the start of the first old one. */
  startUs: number;
  /** Whether the scanner holds each sample, or joins their centres by straight lines. */
  playing: keyof typeof NEIGHBOUR_WEIGHT;
}

/** k(t) of held samples, and of the straight lines between their centres. The end values go on for ever. */
function areasOf(values: number[], dwellUs: number): Record<NewRaster['playing'], (timeUs: number) => number> {
  const last = values.length - 1;
  const at = (j: number): number => values[Math.min(Math.max(j, 0), last)];
  const edges = [0];
  for (const value of values) edges.push(edges[edges.length - 1] + value);
  const held = (timeUs: number): number => {
    const j = Math.min(Math.max(Math.floor(timeUs / dwellUs), 0), last);
    return edges[j] * dwellUs + values[j] * (timeUs - j * dwellUs);
  };
  const joined = (timeUs: number): number => {
    const edge = Math.round(timeUs / dwellUs);
    const fromCentre = 0.5 - Math.abs(timeUs / dwellUs - edge);
    return held(timeUs) + (dwellUs * (at(edge) - at(edge - 1)) * fromCentre ** 2) / 2;
  };
  return { held, joined };
}

/** RF on a fine dwell may share each gradient sample with its neighbours. */
function withoutRepeats(values: number[], dwellUs: number): { values: number[]; dwellUs: number } {
  const changes = values.flatMap((value, j) => (j > 0 && value !== values[j - 1] ? j : []));
  const run = [10, 8, 5, 4, 2].find((each) => [...changes, values.length].every((j) => j % each === 0));
  return run && changes.length > 2
    ? { values: values.filter((_, j) => j % run === 0), dwellUs: run * dwellUs }
    : { values, dwellUs };
}

/**
 * Starts from the means of the joined samples, which are within both limits, and then moves k at each edge towards
 * its aim as far as the limits allow. The two outermost samples stay, so a gradient that starts at rest still does.
 */
export function regridded(given: number[], givenDwellUs: number, raster: NewRaster): number[] {
  const { rasterUs, count, startUs, playing } = raster;
  const { values, dwellUs } = withoutRepeats(given, givenDwellUs);
  if (playing === 'held' && Math.abs(dwellUs - rasterUs) < 1e-9 && isMultiple(startUs, rasterUs)) {
    const first = Math.round(startUs / rasterUs);
    return Array.from({ length: count }, (_, j) => values[Math.min(Math.max(first + j, 0), values.length - 1)]);
  }
  const { held, joined } = areasOf(values, dwellUs);
  const times = Array.from({ length: count + 1 }, (_, j) => startUs + j * rasterUs);
  // In units of mT/m × one raster, a sample is the difference of two edges.
  const k = times.map((timeUs) => joined(timeUs) / rasterUs);
  const aims = times.map((timeUs) => {
    let sum = 0;
    for (let p = 0; p < POINTS_PER_MEAN; p++) sum += held(timeUs + rasterUs * ((p + 0.5) / POINTS_PER_MEAN - 0.5));
    return sum / POINTS_PER_MEAN / rasterUs;
  });
  const top = largestSize(values);
  const step = (largestSize(slewsOf(values, dwellUs)) * rasterUs) / 1000;
  const weight = NEIGHBOUR_WEIGHT[playing];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let j = 2; j <= count - 2; j++) {
      const [before, after] = [k[j - 1], k[j + 1]];
      const [fromLeft, fromRight, middle] = [2 * before - k[j - 2], 2 * after - k[j + 2], (before + after) / 2];
      const least = Math.max(before - top, after - top, fromLeft - step, fromRight - step, middle - step / 2);
      const most = Math.min(before + top, after + top, fromLeft + step, fromRight + step, middle + step / 2);
      const aim = (aims[j] - weight * (before + after)) / (1 - 2 * weight);
      if (least <= most) k[j] = Math.min(Math.max(aim, least), most);
    }
  }
  return k.slice(1).map((area, j) => area - k[j]);
}
