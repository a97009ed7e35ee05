// What the names of a file's variables say about how they belong together.
import type { NumericArray } from '../numeric-array.ts';
import { roleOf, type Role } from './names.ts';

const PARTNER_ROLES: Partial<Record<Role, Role>> = { amplitude: 'phase', real: 'imaginary' };
const NOT_RF: (Role | undefined)[] = ['time', 'gradient', 'phase', 'imaginary'];
/** Pairing compares every variable with every other. */
const MAX_PAIRED = 100;

/** The struct that holds a variable, with its dot: `p.` of `p.rf`. */
export const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('.') + 1);
export const leafOf = (path: string): string => path.slice(parentOf(path).length);

const isRealVector = ({ shape, re, im }: NumericArray): boolean => !im && shape.includes(re.length);

/** An amplitude with each phase beside it, or a real part with each imaginary one, as tables of two columns. */
function pairsOf(main: NumericArray, arrays: NumericArray[]): NumericArray[] {
  const wanted = PARTNER_ROLES[roleOf(leafOf(main.name)) ?? 'index'];
  if (!wanted || !isRealVector(main)) return [];
  const { length } = main.re;
  return arrays
    .filter(({ name, re }) => parentOf(name) === parentOf(main.name) && re.length === length)
    .filter((other) => isRealVector(other) && roleOf(leafOf(other.name)) === wanted)
    .slice(0, 2)
    .map((other) => {
      const columnNames = [leafOf(main.name), leafOf(other.name)];
      const re = new Float64Array(2 * length);
      [main, other].forEach((part, column) => re.set(part.re, column * length));
      return { name: `${main.name}+${columnNames[1]}`, shape: [length, 2], re, columnNames };
    });
}

/** The variables that may be RF, the likeliest first. None is dropped, since a name can mislead. */
export function waveformsAmong(arrays: NumericArray[]): NumericArray[] {
  const pairs = arrays.length > MAX_PAIRED ? [] : arrays.flatMap((array) => pairsOf(array, arrays));
  const rank = ({ name, im }: NumericArray): number => (!im && NOT_RF.includes(roleOf(leafOf(name))) ? 1 : 0);
  return [...pairs, ...arrays.toSorted((first, second) => rank(first) - rank(second))];
}
