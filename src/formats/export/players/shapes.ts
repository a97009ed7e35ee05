// The formats that hold a shape. The scanner sets B1 from the flip and an area, and the gradient from a width.
import { hzPerMm } from '../../../solver/model/units.ts';
import type { NamedBytes } from '../../format.ts';
import { fromPolar } from '../../polar.ts';
import { TIME_BANDWIDTH_PER_REFGRAD } from '../../siemens/write.ts';
import { asciiOf } from '../../text/decode.ts';
import { FULL_SCALE, widthKeyAt } from '../../varian/write.ts';
import type { Playback, Player, Prescription } from './playback.ts';

/** VnmrJ looks for a key only this far into the file. */
const VARIAN_HEADER_WORDS = 500;

interface Shape {
  /** As a share of full scale. */
  amplitudes: number[];
  turns: number[];
  /** The mean amplitude, as the header has it. */
  integral: number;
  widthFactor: number;
  isodelayShare?: number;
}

function played(shape: Shape, { durationUs, flipDeg, prescribedMm, nucleus }: Prescription): Playback {
  const { amplitudes, turns, integral, widthFactor, isodelayShare } = shape;
  const fullScaleHz = flipDeg / 360 / (1e-6 * durationUs * integral);
  const hz = amplitudes.map((amplitude) => fullScaleHz * amplitude);
  return {
    rfHz: fromPolar(hz, turns, 1),
    dwellUs: durationUs / amplitudes.length,
    gradientMtPerM: prescribedMm && widthFactor / (1e-6 * durationUs * hzPerMm(1, nucleus) * prescribedMm),
    ...(isodelayShare !== undefined && { isodelay: { us: isodelayShare * durationUs, stepUs: 1e-6 * durationUs } }),
  };
}

/** A header's figure is the word after the first word that contains its key. Rows are the lines that start with a digit. */
function contentOf({ bytes }: NamedBytes): { figure: (key: string) => number; column: (index: number) => number[] } {
  const lines = new TextDecoder().decode(bytes).split('\n');
  const words = asciiOf(bytes, 0, Math.min(bytes.length, 8000)).split(/\s+/, VARIAN_HEADER_WORDS);
  const rows = lines.filter((line) => /^\d/.test(line)).map((line) => line.split(/,?\s+/).map(Number));
  return {
    figure: (key) => Number(words[words.findIndex((word) => word.includes(key)) + 1]),
    column: (index) => rows.map((row) => row[index]),
  };
}

const over = (values: number[], unit: number): number[] => values.map((value) => value / unit);

export const playSiemens: Player = ([file], prescription) => {
  const { figure, column } = contentOf(file);
  const amplitudes = column(0);
  const shape = {
    amplitudes,
    turns: over(column(1), 2 * Math.PI),
    integral: figure('AMPINT:') / amplitudes.length,
    widthFactor: figure('REFGRAD:') * TIME_BANDWIDTH_PER_REFGRAD,
  };
  return played(shape, prescription);
};

export const playBruker: Player = ([file], prescription) => {
  const { figure, column } = contentOf(file);
  const shape = {
    amplitudes: over(column(0), 100),
    turns: over(column(1), 360),
    integral: figure('$SHAPE_INTEGFAC='),
    widthFactor: figure('$SHAPE_BWFAC='),
    isodelayShare: file.name.endsWith('.exc') ? figure('$SHAPE_REPHFAC=') / 100 : undefined,
  };
  return played(shape, prescription);
};

export const playVarian: Player = ([file], prescription) => {
  const { figure, column } = contentOf(file);
  const shape = {
    amplitudes: over(column(1), FULL_SCALE),
    turns: over(column(0), 360),
    integral: figure('INTEGRAL'),
    widthFactor: figure(widthKeyAt(prescription.flipDeg)),
    isodelayShare: figure('RF_FRACTION'),
  };
  return played(shape, prescription);
};
