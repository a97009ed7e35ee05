import { extensionOf } from '../file-names.ts';
import type { Entry, Format, Incoming, NamedBytes } from '../format.ts';
import type { ImportOptions } from '../import-options.ts';
import type { NumericArray } from '../numeric-array.ts';
import { findStamp } from '../stamp.ts';
import { entriesOfArrays } from '../tabular/entries.ts';
import { AMPLITUDE_SCALES, gradientUnitOf, microsecondsPerUnit, roleOf } from '../tabular/names.ts';
import { parentOf } from '../tabular/variables.ts';
import { isMatFile, parseMat } from './parse.ts';

const DWELL_NAME = /^(dwell|dt|raster|ts)(?![a-z])/;
const DURATION_NAME = /^(duration|dur|pw|tp|trf|T)(?![a-z])/;

/** Timing and gradient from the variables beside a pulse, where their names give a unit. Others become a hint. */
function fromNeighbours(key: string, points: number, arrays: NumericArray[]): Partial<Incoming> {
  const parent = parentOf(key);
  const beside = arrays
    .filter(({ name }) => parentOf(name) === parent)
    .map(({ name, re }) => ({ name: name.slice(parent.length), re }));
  const times = beside.filter(({ name, re }) => re.length === 1 && (DWELL_NAME.test(name) || DURATION_NAME.test(name)));
  const dwells = times.map(
    ({ name, re }) => (re[0] * (microsecondsPerUnit(name) ?? 0)) / (DWELL_NAME.test(name) ? 1 : points),
  );
  const gradient = beside.find(({ name, re }) => re.length === points && roleOf(name) === 'gradient');
  const unit = gradient && gradientUnitOf(gradient.name);
  const hints = times.slice(0, 4).map(({ name, re }) => `${name} = ${re[0]}`);
  return {
    dwellUs: dwells.find((dwellUs) => dwellUs > 0),
    durationHint: hints.length > 0 ? `It has ${hints.join(' and ')}, with no unit.` : undefined,
    gradient: unit && { values: gradient.re.map((value) => value * unit.factor), unit: unit.unit },
    warnings: gradient && !unit ? [`The variable ${gradient.name} was left out: its name gives no unit.`] : [],
  };
}

export function read(file: NamedBytes, _: NamedBytes[], options: ImportOptions): Entry[] {
  const { arrays, texts } = parseMat(file);
  const own = arrays.filter(({ name }) => name === 'rf');
  const stamp = own.length > 0 && (options.pulse ?? 'rf') === 'rf' ? findStamp(texts.join('\n')) : undefined;
  return entriesOfArrays(file.name, stamp ? own : arrays, options).map((entry) => ({
    ...entry,
    decode: () => {
      const pulse = entry.decode();
      const { dwellUs, durationHint, gradient, warnings = [] } = fromNeighbours(entry.key, pulse.rf.re.length, arrays);
      return {
        ...pulse,
        stamp,
        scale: stamp ? AMPLITUDE_SCALES.radians : pulse.scale,
        dwellUs,
        durationHint: durationHint ?? pulse.durationHint,
        gradient: pulse.gradient ?? gradient,
        warnings: [...pulse.warnings, ...warnings],
      };
    },
  }));
}

export const recognises: Format['recognises'] = ({ name, bytes }, head) =>
  isMatFile(bytes) || (head === '' && extensionOf(name) === 'mat');
