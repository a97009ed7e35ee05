// A limit on a rise ties two frequencies together: a crest, and a valley before it.
import type { Limit } from '../../../model/limits/limits.ts';
import type { Descent } from '../../../model/limits/rule.ts';
import { maximaOf, responseAt, type Extremum, type Response } from '../../../numerics/extrema.ts';
import type { Spectrum } from '../../../numerics/kernels/spectrum.ts';

export interface Rise {
  at: number;
  valley: number;
}

/** |Mxy| has a corner at 0, so a valley below about this is rounded off. That only lowers it, which is safe. */
const CORNER = 0.05;

const powerOf: Response = (_, v, at) => v[at + 2] * v[at + 2] + v[at + 3] * v[at + 3];
const asCrest = ({ ceiling }: Descent, height: number): number => Math.min(height, ceiling);
const asValley = (height: number): number => (height * height) / Math.hypot(height, CORNER);

function excessBetween({ size, radius }: Limit, descent: Descent, valley: number, crest: number): number {
  return (asCrest(descent, crest) - asValley(valley) - size) / radius;
}

export function riseExcess(limit: Limit, descent: Descent, spectrum: Spectrum, { at, valley }: Rise): number {
  const heightAt = (cycles: number): number => descent.height(responseAt(spectrum, powerOf, cycles));
  return excessBetween(limit, descent, heightAt(valley), heightAt(at));
}

/** How fast a rise grows with |β|² at its crest and at its valley. */
export function riseSlopes(descent: Descent, spectrum: Spectrum, { at, valley }: Rise): [number, number] {
  const slopeAt = (cycles: number, shape: (height: number) => number): number => {
    const power = responseAt(spectrum, powerOf, cycles);
    const step = 1e-5 * power + 1e-15;
    return (shape(descent.height(power + step)) - shape(descent.height(power))) / step;
  };
  return [slopeAt(at, (height) => asCrest(descent, height)), -slopeAt(valley, asValley)];
}

/** Most profiles fall all the way, which one pass over the grid shows. */
function everRises({ from, to }: Limit, descent: Descent, { start, step, values }: Spectrum, by: number): boolean {
  const [first, last] = [Math.floor((from - start) / step), Math.ceil((to - start) / step)];
  for (let k = 0, lowest = Infinity; k <= last - first; k++) {
    const height = descent.height(powerOf(0, values, 4 * (descent.end > descent.start ? first + k : last - k)));
    if (asCrest(descent, height) - lowest > by) return true;
    lowest = Math.min(lowest, height);
  }
  return false;
}

/** With an excess above `floor`: each crest from the lowest valley before it, and each valley to the highest crest after it. */
export function risesOf(
  limit: Limit,
  descent: Descent,
  spectrum: Spectrum,
  floor: number,
): (Rise & { excess: number })[] {
  if (!everRises(limit, descent, spectrum, limit.size + floor * limit.radius - CORNER / 3)) return [];
  const height: Response = (cycles, v, at) => descent.height(powerOf(cycles, v, at));
  const crests = maximaOf(spectrum, limit, height, -Infinity);
  const valleys = maximaOf(spectrum, limit, (cycles, v, at) => -height(cycles, v, at), -descent.ceiling);
  const inOrder = (valley: Extremum, crest: Extremum): boolean =>
    (crest.cycles - valley.cycles) * (descent.end - descent.start) > 0;
  const topOf = (found: Extremum[]): Extremum[] => found.sort((p, q) => q.value - p.value).slice(0, 1);
  const pairs = valleys.flatMap((valley) =>
    topOf(crests.filter((crest) => inOrder(valley, crest))).map((crest) => ({ valley, crest })),
  );
  for (const crest of crests.filter((each) => each.value < descent.ceiling)) {
    const [valley] = topOf(valleys.filter((each) => inOrder(each, crest)));
    if (valley && !pairs.some((pair) => pair.valley === valley && pair.crest === crest)) pairs.push({ valley, crest });
  }
  return pairs
    .map(({ valley, crest }) => {
      const excess = excessBetween(limit, descent, -valley.value, crest.value);
      return { at: crest.cycles, valley: valley.cycles, excess };
    })
    .filter(({ excess }) => excess > floor);
}
