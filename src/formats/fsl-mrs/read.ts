// An FSL-MRS sequence description: `RF` lists the pulses. A basis file holds its sequence under `seq`.
import { z } from 'zod';
import { toDegrees } from '../../solver/model/units.ts';
import { READ_ONLY_LABELS } from '../format-ids.ts';
import type { Incoming, Reader } from '../format.ts';
import { afterComments, isRecord, parseJson, withoutQuotes } from '../json.ts';
import { checkSampleCount, fileError } from '../limits.ts';
import { commonOptions } from '../options.ts';
import { fromPolar } from '../polar.ts';
import { alongSlice } from '../slice-gradient.ts';
import { nucleusNamed } from '../text/comments.ts';
import { quoted } from '../text/lines.ts';

const RF_UNITS = {
  Hz: { factor: 1, unit: 'hz' },
  T: { factor: 1e6, unit: 'ut' },
  mT: { factor: 1e3, unit: 'ut' },
  uT: { factor: 1, unit: 'ut' },
} as const;
const GRADIENT_UNITS = {
  Hz: { factor: 1, unit: 'hz-per-m' },
  T: { factor: 1e3, unit: 'mt-per-m' },
  mT: { factor: 1, unit: 'mt-per-m' },
} as const;

/** MATLAB writes a list of one number as that number. */
const numbers = z
  .custom<number | number[]>((value) => [value].flat().every((each) => typeof each === 'number'), 'expected numbers')
  .transform((value) => [value].flat());

function unitAmong<const Name extends string>(names: Name[]): z.ZodType<Name> {
  const spelt = (value: unknown): unknown =>
    names.find((name) => name.toLowerCase() === (typeof value === 'string' && value.trim().toLowerCase())) ?? value;
  return z.preprocess(spelt, z.enum(names));
}

const sequenceSchema = z.object({
  RFUnits: unitAmong(['Hz', 'T', 'mT', 'uT']).default('Hz'),
  GradUnits: unitAmong(['Hz', 'T', 'mT']).default('T'),
  Nucleus: z.string().default('1H'),
  RF: z.unknown().transform((blocks) => [blocks].flat()),
});

const blockSchema = z.object({
  time: z.number().positive(),
  amp: numbers,
  phase: numbers,
  grad: z.custom<unknown[]>(Array.isArray, 'expected a list').default([0, 0, 0]),
  ampScale: z.number().default(1),
  frequencyOffset: z.number().default(0),
  phaseOffset: z.number().default(0),
});

function checked<Value>(fileName: string, place: string, schema: z.ZodType<Value>, value: unknown): Value {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw fileError(fileName, [place, ...path].join('.'), `${message.replace(/^Invalid \w+: /, '')}. Mend it.`);
}

/** Three constants, three waveforms, or a row of three for each sample. */
function axesOf(fileName: string, place: string, grad: unknown[], points: number): Float64Array[] {
  const rows = grad.map((row) => checked(fileName, `${place}.grad`, numbers, row));
  if (rows.length === 3 && rows.every(({ length }) => length === 1 || length === points)) {
    return rows.map((row) => Float64Array.from({ length: points }, (_, j) => row[j] ?? row[0]));
  }
  if (rows.length === points && rows.every(({ length }) => length === 3)) {
    return [0, 1, 2].map((axis) => Float64Array.from(rows, (row) => row[axis]));
  }
  throw fileError(fileName, `${place}.grad`, `expected three numbers, or three lists of ${points}. Mend it.`);
}

function decode(fileName: string, sequence: z.infer<typeof sequenceSchema>, index: number): Incoming {
  const place = `RF[${index}]`;
  const { time, amp, phase, grad, ampScale, frequencyOffset, phaseOffset } = checked(
    fileName,
    place,
    blockSchema,
    sequence.RF[index],
  );
  checkSampleCount(fileName, place, amp.length);
  if (phase.length !== amp.length) throw fileError(fileName, place, 'amp and phase differ in length. Mend them.');
  const { factor, unit } = GRADIENT_UNITS[sequence.GradUnits];
  const { values, warnings } = alongSlice(axesOf(fileName, place, grad, amp.length));
  const nucleus = nucleusNamed(sequence.Nucleus);
  return {
    rf: fromPolar(
      amp.map((value) => value * ampScale),
      phase,
      2 * Math.PI,
    ),
    dwellUs: (1e6 * time) / amp.length,
    scale: RF_UNITS[sequence.RFUnits],
    gradient: { values: values.map((value) => value * factor), unit },
    carrier: { hz: frequencyOffset, phaseDeg: toDegrees(phaseOffset) },
    nucleus,
    warnings: [
      ...warnings,
      ...(nucleus ? [] : [`Its nucleus, ${quoted(sequence.Nucleus)}, is not one that is known.`]),
    ],
  };
}

export const fslMrs: Reader = {
  id: 'fsl-mrs',
  label: READ_ONLY_LABELS['fsl-mrs'],
  extensions: ['.json'],
  forScanner: false,
  // A density-matrix simulation turns right-handed.
  options: commonOptions(true),
  recognises: (_, head) =>
    afterComments(head).startsWith('{') && /"(RF"\s*:\s*\[?\s*\{|CoherenceFilter"|sequenceName")/.test(head),
  read(file) {
    const json = withoutQuotes(parseJson(file));
    const sequence = checked(
      file.name,
      'sequence',
      sequenceSchema,
      isRecord(json) && isRecord(json.seq) ? json.seq : json,
    );
    if (!isRecord(sequence.RF[0]))
      throw fileError(file.name, 'RF', "it lists no pulse. Choose the sequence's own file.");
    return sequence.RF.map((_, index) => ({
      key: String(index + 1),
      label: `RF block ${index + 1}`,
      decode: () => decode(file.name, sequence, index),
    }));
  },
};
