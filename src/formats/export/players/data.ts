// The data formats, read as their documentation tells a script to read them.
import { radiansPerHz } from '../../../solver/model/simulator/playable.ts';
import { hzPerUt } from '../../../solver/model/units.ts';
import { complexFrom } from '../../../solver/numerics/complex.ts';
import { readArrays } from '../../arrays.ts';
import type { NamedBytes } from '../../format.ts';
import { MT_PER_M_PER_GAUSS_PER_CM } from '../../ge/samples.ts';
import type { NumericArray } from '../../numeric-array.ts';
import { fromPolar } from '../../polar.ts';
import type { Playback, Player } from './playback.ts';

export function columnsOf({ bytes }: NamedBytes): number[][] {
  const lines = new TextDecoder().decode(bytes).split('\n');
  const rows = lines.filter((line) => /^\d/.test(line)).map((line) => line.split(/,| +/).map(Number));
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

export const playCsv: Player = ([file], { durationUs, nucleus }) => {
  const [times, re, im, gradientMtPerM] = columnsOf(file);
  return { rfHz: complexFrom(re, im, hzPerUt(nucleus)), dwellUs: times[1] ?? durationUs, gradientMtPerM };
};

/** A constant gradient is only in the note. */
export const playText: Player = ([file], { durationUs, nucleus }) => {
  const [ut, degrees, , gaussPerCm] = columnsOf(file);
  const hz = ut.map((value) => value * hzPerUt(nucleus));
  const gradientMtPerM = gaussPerCm?.map((value) => value * MT_PER_M_PER_GAUSS_PER_CM);
  return { rfHz: fromPolar(hz, degrees, 360), dwellUs: durationUs / ut.length, gradientMtPerM };
};

function ofRadians({ re, im }: NumericArray, dwellUs: number): Playback {
  return { rfHz: complexFrom(re, im, 1 / radiansPerHz(dwellUs)), dwellUs };
}

export const playMat: Player = ([file]) => {
  const variables = Object.fromEntries(readArrays(file).map((array) => [array.name, array]));
  return {
    ...ofRadians(variables.rf, variables.dwell_us.re[0]),
    gradientMtPerM: variables.gz_mT_per_m.re,
    isodelay: { us: variables.isodelay_us.re[0], stepUs: 0 },
  };
};

export const playNpy: Player = (files, { durationUs }) => {
  const [[rf], gradient] = files.filter(({ name }) => name.endsWith('.npy')).map((file) => readArrays(file));
  return { ...ofRadians(rf, durationUs / rf.re.length), gradientMtPerM: gradient?.[0].re };
};
