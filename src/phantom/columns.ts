// What the columns of a measurement's table mean.
import { turned } from '../solver/model/simulator/response.ts';
import { fileError } from '../formats/limits.ts';
import type { NumericArray } from '../formats/numeric-array.ts';
import type { Line } from './line.ts';
import type { Domain } from './options.ts';

/** One scan: its lines are coils or repeats. */
export interface Scan {
  lines: Line[];
  /** The lines whose names say so, where others do not. */
  references?: Line[];
  positionsMm?: number[];
  /** Whether those positions are frequencies, in Hz. */
  inHz?: boolean;
  /** Where the file says. */
  domain?: Domain;
  /** Its one line is Mz, and so already divided by its reference. */
  isMz?: boolean;
}

type Role = 'position' | 'frequency' | 'wavenumber' | 'index' | 'real' | 'imaginary' | 'phase' | 'value';

/** Tried in order on the words of a column's name. */
const ROLES: [Role, RegExp][] = [
  ['phase', /\b(pha|angle|arg)/],
  ['imaginary', /\bim(ag|aginary)?\b|^q$/],
  ['real', /\bre(al)?\b|^i$/],
  ['wavenumber', /^(k[xyz]?|t|time)\b/],
  ['index', /^(n|j|index|sample|point|pixel)s?\b|^$/],
  ['frequency', /^(f|freq|frequency|offset)\b|^k?hz$/],
  ['position', /^([xyz]|pos|position|dist|distance|location|mm)\b/],
  ['value', /\b(mag|abs|amp|signal|intensity|value|gray|grey|profile|data|ref|prep|mxy|mz)/],
];
export const REFERENCE_NAME = /(^|[^a-z])ref(?!oc)/i;
const PART_WORDS =
  /(?<![a-z])(re(al)?|im(ag(inary)?)?|mag(nitude)?|abs|amp(litude)?|pha(se)?|angle|deg(rees)?|rad(ians)?)(?![a-z])|[^a-z\d]/gi;
const MM_PER_UNIT: Record<string, number> = { mm: 1, cm: 10, m: 1000, um: 1e-3, µm: 1e-3, μm: 1e-3, px: 0, pixels: 0 };
const HEADER_ADVICE = 'Give it a header row such as position_mm,real,imaginary or position_mm,magnitude,phase_deg.';

const wordsOf = (name: string): string =>
  name
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .replace(/\P{L}+/gu, ' ')
    .trim()
    .toLowerCase();

/** Evenly spaced, as far as a few printed digits can show. */
function isAxis(values: number[]): boolean {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  return step !== 0 && values.every((value, j) => Math.abs(value - values[0] - j * step) < 0.4 * Math.abs(step));
}

function guessedNames(fileName: string, columns: number[][], isComplex: boolean): string[] {
  const [first] = columns;
  const counts = first.every((value, j) => value === first[0] + j) && (first[0] === 0 || first[0] === 1);
  const axis = isAxis(first) ? [counts ? 'index' : 'position'] : [];
  const rest = columns.slice(axis.length);
  if (isComplex || rest.length === 1) return [...axis, ...rest.map(() => 'value')];
  // A real part swings below zero, if only through noise; a magnitude cannot.
  if (rest.length === 2 && rest[0].some((value) => value < 0)) return [...axis, 'real', 'imaginary'];
  throw fileError(fileName, null, `what its ${columns.length} columns hold is unclear. ${HEADER_ADVICE}`);
}

function radiansPerUnit(fileName: string, name: string, phases: number[]): number {
  if (/\brad/.test(wordsOf(name))) return 1;
  if (/\bdeg/.test(wordsOf(name)) || name.includes('°')) return Math.PI / 180;
  const advice = 'Name that column phase_deg or phase_rad.';
  if (phases.some((phase) => phase !== 0)) throw fileError(fileName, null, `the phase has no unit. ${advice}`);
  return 1;
}

function hzPerUnit(fileName: string, name: string): number {
  if (/hz/i.test(name)) return /khz/i.test(name) ? 1000 : 1;
  throw fileError(
    fileName,
    null,
    'the frequencies are not in Hz or kHz. Convert them, and name that column frequency_hz.',
  );
}

function positionsOf(fileName: string, name: string, values: number[]): number[] | undefined {
  if (!isAxis(values)) {
    throw fileError(fileName, null, 'the positions are not evenly spaced. Save every point of the readout, in order.');
  }
  const unit = wordsOf(name)
    .split(' ')
    .find((word) => Object.hasOwn(MM_PER_UNIT, word));
  const scale = MM_PER_UNIT[unit ?? 'mm'];
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  return scale ? values.map((_, j) => scale * (values[0] + j * step)) : undefined;
}

/** `seconds` in the order of `firsts`, by what their names share, such as `coil2`; failing that, as they stand. */
function partnersOf(names: string[], firsts: number[], seconds: number[]): number[] {
  const stem = (column: number): string => names[column].replace(PART_WORDS, '').toLowerCase();
  const found = firsts.flatMap((first) => seconds.find((second) => stem(second) === stem(first)) ?? []);
  return new Set(found).size === firsts.length ? found : seconds;
}

/** `lines` are the array's columns. */
export function scanOfColumns(fileName: string, { columnNames, im }: NumericArray, lines: Line[]): Scan {
  const columns = lines.map((line) => line.map(([re]) => re));
  const names = columnNames ?? guessedNames(fileName, columns, im !== undefined);
  const roles = names.map((name) => ROLES.find(([, pattern]) => pattern.test(wordsOf(name)))?.[0]);
  const holdsMz = names.some((name) => /\bmz\b/.test(wordsOf(name)));
  if (roles.length === 1) return { lines, isMz: holdsMz };
  const all = (role: Role): number[] => roles.flatMap((each, column) => (each === role ? column : []));
  const [real, imaginary, value, phase] = (['real', 'imaginary', 'value', 'phase'] as const).map(all);

  let signal: Line[];
  const isCartesian = real.length > 0 && real.length === imaginary.length;
  if (isCartesian) {
    const partners = partnersOf(names, real, imaginary);
    signal = real.map((column, k) => columns[column].map((re, j) => [re, columns[partners[k]][j]]));
  } else if (value.length > 0 && value.length === phase.length) {
    signal = partnersOf(names, value, phase).map((column, k) => {
      const unit = radiansPerUnit(fileName, names[column], columns[column]);
      return columns[value[k]].map((size, j) => turned([size, 0], unit * columns[column][j]));
    });
  } else if (value.length > 0 && roles.every((role) => role && !/real|imaginary|phase/.test(role))) {
    signal = value.map((column) => lines[column]);
  } else {
    const listed = names.slice(0, 6).map((name) => JSON.stringify(name.slice(0, 30)));
    throw fileError(fileName, null, `the columns ${listed.join(', ')} are not understood. ${HEADER_ADVICE}`);
  }
  const [position] = all('position');
  const isReference = (isCartesian ? real : value).map((column) => REFERENCE_NAME.test(names[column]));
  const [references, others] = [true, false].map((wanted) => signal.filter((_, k) => isReference[k] === wanted));
  const isPaired = references.length > 0 && others.length > 0;
  const scan = isPaired ? { lines: others, references } : { lines: signal, isMz: holdsMz && signal.length === 1 };
  const [frequency] = all('frequency');
  if (frequency !== undefined) {
    const hz = columns[frequency].map((value) => value * hzPerUnit(fileName, names[frequency]));
    return { ...scan, positionsMm: positionsOf(fileName, '', hz), inHz: true, domain: 'profile' };
  }
  if (position === undefined) return { ...scan, domain: all('wavenumber').length > 0 ? 'k-space' : undefined };
  const positionsMm = positionsOf(fileName, names[position], columns[position]);
  // Without a header, a rising first column could as well be time or k.
  return { ...scan, positionsMm, domain: columnNames ? 'profile' : undefined };
}
