// Reads a measured profile or k-space line, with its reference scan if it needs one.
import { InputError } from '../solver/model/errors.ts';
import { readArrays } from '../formats/arrays.ts';
import type { NamedBytes } from '../formats/format.ts';
import { fileError } from '../formats/limits.ts';
import { productOf, type NumericArray } from '../formats/numeric-array.ts';
import { textHead } from '../formats/text/decode.ts';
import { REFERENCE_NAME, scanOfColumns, type Scan } from './columns.ts';
import { combined, energyOfLine, type Line } from './line.ts';
import { MAX_READOUT_POINTS, MIN_READOUT_POINTS, type Domain } from './options.ts';

const MOST_LINES = 256;
const POSITION_NAME = /^([xyz]|pos|positions?)_?(mm)?$/i;

export interface MeasurementFiles {
  measurement: NamedBytes;
  /** For a prepared scan whose reference is not in the same file. */
  reference?: NamedBytes;
}

export interface Measurement {
  line: Line;
  reference?: Line;
  positionsMm?: number[];
  domain?: Domain;
  /** False for magnitudes and other real numbers. */
  hasPhase: boolean;
  /** Whether the file says that it is no measurement. */
  simulated: boolean;
}

interface Wanted {
  variable?: string;
  needsReference: boolean;
  /** Tells the readout's axis from the others. */
  usualPoints: number;
  /** What turns a column of frequencies into the fit's positions. */
  hzPerMm: number;
  /** A prepared sweep acquires one reference, before its even number of frequencies. */
  isSweep: boolean;
}

/** The array's lines along the readout, and the lengths of its other axes. */
function linesOf(fileName: string, array: NumericArray, usualPoints: number): { lines: Line[]; others: number[] } {
  const { shape, re, im } = array;
  const points = shape.includes(usualPoints) ? usualPoints : Math.max(...shape);
  const count = re.length / points;
  if (points < MIN_READOUT_POINTS || points > MAX_READOUT_POINTS || count > MOST_LINES) {
    const limits = `${MIN_READOUT_POINTS} to ${MAX_READOUT_POINTS} points, in up to ${MOST_LINES} lines`;
    throw fileError(fileName, null, `its data are ${shape.join(' × ')}. Save a readout of ${limits}.`);
  }
  const bad = re.findIndex((value, j) => !(Math.abs(value) + Math.abs(im?.[j] ?? 0) < 1e100));
  if (bad >= 0) throw fileError(fileName, `value ${bad + 1}`, 'not a finite number. Replace it, or measure again.');
  const axis = shape.indexOf(points);
  const stride = productOf(shape.slice(0, axis));
  const lines = Array.from({ length: count }, (_, k): Line => {
    const start = (k % stride) + Math.floor(k / stride) * stride * points;
    return Array.from({ length: points }, (_, j) => [re[start + j * stride], im?.[start + j * stride] ?? 0]);
  });
  return { lines, others: shape.filter((length, k) => k !== axis && length > 1) };
}

function scanOf(fileName: string, array: NumericArray, usualPoints: number): Scan & { others: number[] } {
  const { lines, others } = linesOf(fileName, array, usualPoints);
  const isTable = array.columnNames?.length === lines.length || (others.length === 1 && others[0] <= 3);
  if (!isTable) return { lines, others };
  const scan = scanOfColumns(
    fileName,
    { ...array, columnNames: array.columnNames ?? (lines.length > 1 ? undefined : ['']) },
    lines,
  );
  return { ...scan, others: [scan.lines.length] };
}

function chosen(fileName: string, arrays: NumericArray[], variable?: string): NumericArray {
  const candidates = arrays.filter(({ name }) =>
    variable === undefined || name === '' ? !REFERENCE_NAME.test(name) && !POSITION_NAME.test(name) : name === variable,
  );
  if (candidates.length === 1) return candidates[0];
  if (arrays.length === 1 && variable === undefined) return arrays[0];
  const names = arrays.slice(0, 12).map(({ name }) => name);
  const advice = names.length > 0 ? `Name one of its variables: ${names.join(', ')}.` : 'Save the readout in it.';
  throw new InputError(`${fileName}: which array is the measurement is unclear. ${advice}`, { field: 'variable' });
}

function arraysOf(file: NamedBytes): NumericArray[] {
  const arrays = readArrays(file, MAX_READOUT_POINTS);
  return arrays.length === 1 ? arrays : arrays.filter(({ re }) => re.length >= MIN_READOUT_POINTS);
}

/** The sequence acquires the reference first, so an axis of two holds the reference and then the prepared scan. */
function splitShots(fileName: string, { lines, others }: ReturnType<typeof scanOf>): [Line[], Line[]] {
  const axis = others.lastIndexOf(2);
  if (axis < 0 || others.indexOf(2) !== axis) {
    const advice =
      'Give the reference scan too: as a second file, a variable named reference, or the first of two lines';
    throw new InputError(`${fileName}: a prepared scan says nothing without its reference. ${advice}.`, {
      field: 'reference',
    });
  }
  const stride = productOf(others.slice(0, axis));
  const shot = (index: number): Line[] => lines.filter((_, k) => Math.floor(k / stride) % 2 === index);
  return [shot(0), shot(1)];
}

export function readMeasurement({ measurement, reference }: MeasurementFiles, wanted: Wanted): Measurement {
  const { name } = measurement;
  const read = (file: NamedBytes, array: NumericArray): ReturnType<typeof scanOf> =>
    scanOf(
      file.name,
      array,
      wanted.usualPoints + Number(wanted.isSweep && array.shape.includes(wanted.usualPoints + 1)),
    );
  const arrays = arraysOf(measurement);
  const array = chosen(name, arrays, wanted.variable);
  const scan = read(measurement, array);

  let { lines } = scan;
  let references: Line[] | undefined;
  if (wanted.needsReference) {
    const beside = arrays.find((each) => each !== array && REFERENCE_NAME.test(each.name));
    if (reference) {
      const held = arraysOf(reference);
      const named = held.find((each) => REFERENCE_NAME.test(each.name));
      references = read(reference, named ?? chosen(reference.name, held, wanted.variable)).lines;
    } else if (beside) references = read(measurement, beside).lines;
    else if (scan.references) references = scan.references;
    else if (scan.isMz) references = [lines[0].map(() => [1, 0])];
    else if (wanted.isSweep && lines[0].length % 2 === 1 && !scan.positionsMm) {
      references = lines.map((line) => line.slice(1).fill(line[0]));
      lines = lines.map((line) => line.slice(1));
    } else [references, lines] = splitShots(name, scan);
    const sizes = [lines, references].map((each) => `${each[0].length} × ${each.length}`);
    if (sizes[0] !== sizes[1]) {
      throw fileError(name, null, `it is ${sizes[0]} but its reference is ${sizes[1]}. Save both in the same way.`);
    }
  }
  if ([lines, references ?? lines].some((each) => !each.some((line) => energyOfLine(line) > 1e-100))) {
    throw fileError(name, null, 'a scan is zero throughout. Check that the acquisition was saved.');
  }

  const axis = arrays.find((each) => POSITION_NAME.test(each.name) && each.re.length === lines[0].length);
  const table = axis && { ...axis, columnNames: ['position', 'value'] };
  const placed = table ? scanOfColumns(name, table, [read(measurement, axis).lines[0], lines[0]]) : scan;
  return {
    line: combined(lines, references ?? lines),
    reference: references && combined(references, references),
    positionsMm: placed.positionsMm?.map((value) => (placed.inHz ? value / wanted.hzPerMm : value)),
    domain: placed.domain,
    hasPhase: lines.some((line) => line.some(([re, im]) => Math.abs(im) > 1e-9 * Math.abs(re))),
    simulated: /simulated/i.test(`${name} ${textHead(measurement.bytes) || ''}`),
  };
}
