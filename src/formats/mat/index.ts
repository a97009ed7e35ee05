import { complexFrom } from '../../solver/numerics/complex.ts';
import { hzPerUt } from '../../solver/model/units.ts';
import { extensionOf } from '../file-names.ts';
import type { Entry, Format, Incoming, NamedBytes, Outgoing, Written } from '../format.ts';
import type { ImportOptions } from '../import-options.ts';
import type { NumericArray } from '../numeric-array.ts';
import { commonOptions } from '../options.ts';
import { gradientSamples } from '../samples.ts';
import { findStamp, stampText } from '../stamp.ts';
import { entriesOfArrays } from '../tabular/entries.ts';
import { AMPLITUDE_SCALES, gradientUnitOf, microsecondsPerUnit, roleOf } from '../tabular/names.ts';
import { parentOf } from '../tabular/variables.ts';
import { isMatFile, parseMat } from './parse.ts';
import { serialiseMat } from './serialise.ts';

const DWELL_NAME = /^(dwell|dt|raster|ts)(?![a-z])/;
const DURATION_NAME = /^(duration|dur|pw|tp|trf|T)(?![a-z])/;

function write(pulse: Outgoing): Written {
  const { rfHz, dwellUs, stamp } = pulse;
  const bytes = serialiseMat(`written by SLfRank Studio from the pulse with id=${stamp.id}`, {
    rf: complexFrom(rfHz.re, rfHz.im, 2e-6 * Math.PI * dwellUs),
    b1_uT: complexFrom(rfHz.re, rfHz.im, 1 / hzPerUt(stamp.nucleus)),
    dwell_us: dwellUs,
    gz_mT_per_m: gradientSamples(pulse),
    isodelay_us: stamp.isodelayUs,
    flip_deg: stamp.flipDeg,
    nucleus: stamp.nucleus,
    note: `rf is in radians per sample. ${stampText(stamp)}`,
  });
  return { files: [{ name: `${pulse.name}.mat`, bytes }], warnings: [] };
}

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

function read(file: NamedBytes, _: NamedBytes[], options: ImportOptions): Entry[] {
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

export const mat: Format = {
  id: 'mat',
  label: 'MATLAB .mat',
  summary: 'rf in radians per sample, with B1 in µT, the dwell and the gradient.',
  extensions: ['.mat'],
  forScanner: false,
  holdsGradient: true,
  options: commonOptions(false),
  grid: () => ({}),
  write,
  recognises: ({ name, bytes }, head) => isMatFile(bytes) || (head === '' && extensionOf(name) === 'mat'),
  read,
};
