// What the names of a file's variables say about how they belong together.
import type { NumericArray } from '../numeric-array.ts';
import { roleOf, type Role } from './names.ts';

const PARTNER_ROLES: Partial<Record<Role, Role[]>> = { amplitude: ['phase', 'frequency'], real: ['imaginary'] };
/** Names that are a real and an imaginary part only when they stand together: `u` and `v`, or `rf_r` and `rf_i`. */
const LETTER_PAIRS: Partial<Record<string, string>> = { u: 'v', r: 'i', i: 'q', x: 'y' };
const NOT_RF: (Role | undefined)[] = ['time', 'step', 'gradient', 'phase', 'frequency', 'imaginary'];
/** Pairing compares every variable with every other. */
const MAX_PAIRED = 100;

/** The struct that holds a variable, with its dot: `p.` of `p.rf`. */
export const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('.') + 1);
export const leafOf = (path: string): string => path.slice(parentOf(path).length);

const isRealVector = ({ shape, re, im }: NumericArray): boolean => !im && shape.includes(re.length);

function areLetterPair(first: string, second: string): boolean {
  const [p, q] = [first.toLowerCase(), second.toLowerCase()];
  const at = Array.from(p).findIndex((letter, j) => letter !== q[j]);
  const around = [p.slice(0, at), p.slice(at + 1)];
  if (at < 0 || LETTER_PAIRS[p[at]] !== q[at] || around[1] !== q.slice(at + 1) || /^[a-z]/.test(around[1]))
    return false;
  // Alone, x and y are more often a curve than a complex number.
  return p[at] === 'x' ? /^(rf|b1|w1|u)_?$/.test(around[0]) : /(^|_|rf|b1)$/.test(around[0]);
}

/** An amplitude with each phase or sweep beside it, or a real part with each imaginary one, as tables of two columns. */
function pairsOf(main: NumericArray, arrays: NumericArray[]): NumericArray[] {
  if (!isRealVector(main)) return [];
  const [leaf, { length }] = [leafOf(main.name), main.re];
  const wanted = PARTNER_ROLES[roleOf(leaf) ?? 'index'] ?? [];
  return arrays
    .filter(
      (other) => parentOf(other.name) === parentOf(main.name) && other.re.length === length && isRealVector(other),
    )
    .flatMap((other) => {
      const otherLeaf = leafOf(other.name);
      const byLetter = areLetterPair(leaf, otherLeaf);
      if (!byLetter && !wanted.includes(roleOf(otherLeaf) ?? 'index')) return [];
      const re = new Float64Array(2 * length);
      [main, other].forEach((part, column) => re.set(part.re, column * length));
      const columnNames = byLetter ? [`real ${leaf}`, `imaginary ${otherLeaf}`] : [leaf, otherLeaf];
      return { name: `${main.name}+${otherLeaf}`, shape: [length, 2], re, columnNames };
    })
    .slice(0, 2);
}

/** The variables that may be RF, the likeliest first. None is dropped, since a name can mislead. */
export function waveformsAmong(arrays: NumericArray[]): NumericArray[] {
  const pairs = arrays.length > MAX_PAIRED ? [] : arrays.flatMap((array) => pairsOf(array, arrays));
  const rank = ({ name, im }: NumericArray): number => (!im && NOT_RF.includes(roleOf(leafOf(name))) ? 1 : 0);
  return [...pairs, ...arrays.toSorted((first, second) => rank(first) - rank(second))];
}
