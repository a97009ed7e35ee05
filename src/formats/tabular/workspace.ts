// A file of named variables: a pulse's timing and gradient lie beside it.
import { InputError } from '../../solver/model/errors.ts';
import type { Entry, Incoming } from '../format.ts';
import type { ImportOptions } from '../import-options.ts';
import { transposed, type NumericArray } from '../numeric-array.ts';
import { quoted } from '../text/lines.ts';
import { entriesOfArrays } from './entries.ts';
import { gradientOfAxes } from './gradient.ts';
import { risesEvenly } from './layout.ts';
import { microsecondsPerUnit, roleOf } from './names.ts';
import { leafOf, parentOf } from './variables.ts';

const DWELL_NAME = /^(dwell|dt|raster|ts|SS_TS)(?![a-z])/;
const DURATION_NAME = /^(duration|dur|pw|tp|Tp|trf|T)(?![a-z])/;
const LISTED_NAMES = 8;
const FEWEST_SAMPLES = 8;

function timingOf(beside: NumericArray[], points: number): Pick<Incoming, 'dwellUs' | 'durationHint'> {
  const steps = beside.flatMap(({ name, re }) => {
    if (re.length === 1 && DWELL_NAME.test(name)) return { name, step: re[0], hint: `${name} = ${re[0]}` };
    if (re.length === 1 && DURATION_NAME.test(name)) return { name, step: re[0] / points, hint: `${name} = ${re[0]}` };
    if (re.length !== points || roleOf(name) !== 'time' || !risesEvenly(re)) return [];
    const step = (re[points - 1] - re[0]) / (points - 1);
    return { name, step, hint: `${name} in steps of ${Number(step.toPrecision(6))}` };
  });
  const hints = steps.slice(0, 4).map(({ hint }) => hint);
  return {
    dwellUs: steps.map(({ name, step }) => step * (microsecondsPerUnit(name) ?? 0)).find((dwellUs) => dwellUs > 0),
    durationHint: hints.length > 0 ? `It has ${hints.join(' and ')}, with no unit.` : undefined,
  };
}

/** A vector, or a matrix of two or three axes either way round. Nothing if it does not fit the pulse. */
function axesOf({ name, shape, re, im }: NumericArray, points: number): { name: string; re: Float64Array }[] {
  const count = re.length / points;
  if (!shape.includes(points) || count > 3) return [];
  const columns = shape[0] === points ? re : transposed(re, count);
  // Two-dimensional designs keep Gx + iGy.
  return [
    ...Array.from({ length: count }, (_, k) => columns.subarray(k * points, (k + 1) * points)),
    ...(im && count === 1 ? [im] : []),
  ].map((axis) => ({ name, re: axis }));
}

/** By its role, as the `w` of optimal control's u, v and w, or as `gpins` is to `rfpins`. */
function isGradientName(name: string, own: string[]): boolean {
  const twins = own.map((each) => each.toLowerCase().replace(/rf|b1/, 'g'));
  return roleOf(name) === 'gradient' || twins.includes(name.toLowerCase()) || (name === 'w' && own.includes('u'));
}

function gradientOf(
  candidates: NumericArray[],
  points: number,
): Pick<Incoming, 'gradient' | 'warnings'> & { used: NumericArray[] } {
  const fitting = candidates.filter((array) => axesOf(array, points).length > 0);
  const axisOf = ({ name }: NumericArray): string | undefined =>
    /^g(?:rad)?_?([xyz])(?![a-z])/i.exec(name)?.[1].toLowerCase();
  const areAxes = fitting.length <= 3 && fitting.every(axisOf) && new Set(fitting.map(axisOf)).size === fitting.length;
  const used = areAxes ? fitting : fitting.slice(0, 1);
  const { gradient, warnings } = gradientOfAxes(used.flatMap((array) => axesOf(array, points)));
  const misfits = used.length > 0 ? [] : candidates.slice(0, LISTED_NAMES);
  const lengths = misfits.map(
    ({ name, re }) => `The variable ${name} was left out: it has ${re.length} values, and the RF has ${points}.`,
  );
  return { gradient, used, warnings: [...warnings, ...lengths] };
}

function withNeighbours(
  pulse: Incoming,
  key: string,
  arrays: NumericArray[],
  { gradientVariable }: ImportOptions,
): Incoming {
  const [parent, points] = [parentOf(key), pulse.rf.re.length];
  const own = leafOf(key).split(':')[0].split('+');
  const beside = arrays
    .filter(({ name }) => name !== '' && parentOf(name) === parent && !own.includes(leafOf(name)))
    .map((array) => ({ ...array, name: leafOf(array.name) }));
  const chosen = arrays.filter((array) => array.name === gradientVariable && axesOf(array, points).length > 0);
  if (gradientVariable && chosen.length === 0) {
    throw new InputError(`There is no variable ${quoted(gradientVariable)} of ${points} samples.`, {
      field: 'gradientVariable',
    });
  }
  const named = beside.filter(({ name, re }) => re.length >= FEWEST_SAMPLES && isGradientName(name, own));
  const { gradient, used, warnings } = gradientOf(gradientVariable ? chosen : pulse.gradient ? [] : named, points);
  const { dwellUs, durationHint } = timingOf(beside, points);
  const unused = beside
    .filter(
      ({ name, shape }) =>
        shape.includes(points) && roleOf(name) !== 'time' && !used.some((each) => leafOf(each.name) === name),
    )
    .map(({ name }) => name);
  const others = `${unused.slice(0, LISTED_NAMES).join(', ')}${unused.length > LISTED_NAMES ? ' and more' : ''}`;
  return {
    ...pulse,
    dwellUs: pulse.dwellUs ?? dwellUs,
    durationHint: durationHint ?? pulse.durationHint,
    gradient: gradient ?? pulse.gradient,
    warnings: [
      ...pulse.warnings,
      ...warnings,
      ...(own.length === 1 && roleOf(own[0]) === 'gradient'
        ? [`${own[0]} was read as RF, but its name suggests a gradient.`]
        : []),
      ...(unused.length > 0 ? [`Not used, though as long as the pulse: ${others}.`] : []),
    ],
  };
}

/** `offered` narrows the variables that may be the RF. */
export function entriesOfWorkspace(
  fileName: string,
  arrays: NumericArray[],
  options: ImportOptions,
  offered = arrays,
): Entry[] {
  return entriesOfArrays(fileName, offered, options).map((entry) => ({
    ...entry,
    decode: () => withNeighbours(entry.decode(), entry.key, arrays, options),
  }));
}
