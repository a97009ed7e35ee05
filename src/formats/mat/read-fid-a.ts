// FID-A's RF struct: `waveform` holds the columns of its text form, but with the phase first.
import type { PulseType } from '../../solver/model/request/schema.ts';
import { complexFrom, peakOf } from '../../solver/numerics/complex.ts';
import type { Entry, Incoming } from '../format.ts';
import type { NumericArray } from '../numeric-array.ts';
import { readByPosition } from '../tabular/columns.ts';
import { leafOf, parentOf } from '../tabular/variables.ts';
import type { MatContent } from './parse.ts';

const TYPES = new Map<string | undefined, PulseType>([
  ['exc', 'excitation'],
  ['ref', 'refocusing'],
  ['inv', 'inversion'],
]);

function decode(
  fileName: string,
  { name, shape: [rows, width], re }: NumericArray,
  { arrays, texts }: MatContent,
): Incoming {
  const field = (leaf: string): number | undefined => arrays.find((each) => each.name === parentOf(name) + leaf)?.re[0];
  const columns = Array.from({ length: width }, (_, k) => ({
    name: '',
    ...complexFrom(re.subarray(k * rows, (k + 1) * rows)),
  }));
  const pulse = readByPosition(fileName, columns, 'degrees-amplitude', false);
  // tw1 is the duration times the peak B1 in Hz.
  const cycles = field('tw1') ?? 0;
  const factor = (2 * Math.PI * cycles) / pulse.rf.re.length / peakOf(pulse.rf);
  return {
    ...pulse,
    scale: cycles > 0 ? { factor, unit: 'radians' } : undefined,
    type: TYPES.get(texts.get(`${parentOf(name)}type`)),
    lacksGradient:
      field('isGM') && !pulse.gradient
        ? 'It is marked as gradient-modulated (isGM), but has no gradient column.'
        : undefined,
  };
}

export function fidAEntries(fileName: string, content: MatContent): Entry[] {
  const marked = new Set(
    content.arrays
      .filter(({ name }) => ['tw1', 'tbw', 'isGM'].includes(leafOf(name)))
      .map(({ name }) => parentOf(name)),
  );
  return content.arrays
    .filter(
      ({ name, shape, im }) =>
        leafOf(name) === 'waveform' &&
        marked.has(parentOf(name)) &&
        !im &&
        shape.length === 2 &&
        shape[1] >= 2 &&
        shape[1] <= 4,
    )
    .map((array) => ({
      key: array.name,
      label: `${array.name} (FID-A pulse, ${array.shape[0]} rows)`,
      decode: () => decode(fileName, array, content),
    }));
}
