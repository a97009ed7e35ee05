import { largestSize } from '../../solver/model/gradient.ts';
import { peakOf, type ComplexArray } from '../../solver/numerics/complex.ts';
import { extensionOf, stemOf, withExtension } from '../file-names.ts';
import type { Incoming, NamedBytes } from '../format.ts';
import { headerMismatch } from '../header-figures.ts';
import type { ImportOptions } from '../import-options.ts';
import { fileError } from '../limits.ts';
import { decodeNumbers } from '../numeric-array.ts';
import { sumOf } from '../polar.ts';
import { findStamp } from '../stamp.ts';
import { decodeText, textHead } from '../text/decode.ts';
import { hasIpgHeader, readChannel } from './container.ts';
import { statedInComments } from '../text/comments.ts';
import { unknownHeader } from './read-header.ts';
import { looksLikeDat, readDat, type DatFields } from './dat.ts';
import { FULL_SCALE, MT_PER_M_PER_GAUSS_PER_CM, rfOfChannels } from './samples.ts';
import { statisticsOf } from './statistics.ts';
import { HZ_PER_GAUSS } from './write.ts';

const PHASE = ['pha', 'theta'];
const GRADIENT = ['grd', 'gz'];
/** `.i` holds the imaginary part of a pulse whose real part is in `.r`. */
export const GE_PARTNERS = [...PHASE, ...GRADIENT, 'i', 'dat'];
export const GE_AMPLITUDES = ['rho', 'r'];

/** Σ|step| ÷ Σ|sample|: about 1.3 for noise or the wrong byte order, and far less for a waveform. */
function roughness(bytes: Uint8Array, littleEndian: boolean): number {
  const samples = decodeNumbers(bytes.subarray(0, 2 ** 16), 'i2', littleEndian);
  const steps = samples.map((value, j) => (j ? Math.abs(value - samples[j - 1]) : 0));
  return sumOf(steps) / sumOf(samples.map(Math.abs));
}

const leastRoughness = (bytes: Uint8Array): number => Math.min(roughness(bytes, false), roughness(bytes, true));

export function recognisesGe({ name, bytes }: NamedBytes, head: string): boolean {
  if (hasIpgHeader(bytes) || looksLikeDat(head)) return true;
  if (head !== '') return false;
  const named = [...GE_AMPLITUDES, ...PHASE, 'grd'].includes(extensionOf(name));
  return named || (bytes.length >= 64 && bytes.length % 2 === 0 && leastRoughness(bytes) < 0.15);
}

function statisticsWarnings(rf: ComplexArray, dat: DatFields, { max_b1 = 0, pw = 0 } = dat): string[] {
  const computed = statisticsOf(rf, (max_b1 * peakOf(rf)) / FULL_SCALE, pw);
  // Writers define dtycyc and maxpw in different ways, so those two are not compared.
  const compared = ['abswidth', 'effwidth', 'area', 'max_int_b1_sqr', 'max_rms_b1'] as const;
  return compared.flatMap((label) => headerMismatch(label, dat[label], computed[label]));
}

function checkIsAmplitude(file: NamedBytes, hasDat: boolean): void {
  const { name, bytes } = file;
  if (GE_PARTNERS.includes(extensionOf(name)) || looksLikeDat(textHead(bytes))) {
    throw fileError(name, null, `this only accompanies a GE pulse. Choose it together with ${stemOf(name)}.rho.`);
  }
  if (!hasIpgHeader(bytes) && !hasDat && leastRoughness(bytes) > 0.8) {
    throw fileError(name, null, 'it has no IPG0 header, and as 16-bit samples it is noise. Check that it is a pulse.');
  }
}

export function readGe(
  file: NamedBytes,
  partners: NamedBytes[],
  { byteOrder, skipBytes, nucleus }: ImportOptions,
): Incoming {
  const datFile = withExtension(partners, ['dat']);
  const dat = datFile && !GE_PARTNERS.includes(extensionOf(file.name)) ? readDat(datFile) : undefined;
  const isBare = !hasIpgHeader(file.bytes);
  const header =
    isBare && skipBytes === undefined ? unknownHeader(file.bytes, byteOrder === 'little', dat?.res) : undefined;
  const skipped = skipBytes ?? header?.length ?? 0;
  const body = ({ name, bytes }: NamedBytes): NamedBytes => ({
    name,
    bytes: hasIpgHeader(bytes) ? bytes : bytes.subarray(skipped),
  });
  checkIsAmplitude(body(file), datFile !== undefined);
  const { samples: stored, extended, warnings } = readChannel(body(file), byteOrder === 'little');
  if (isBare && skipBytes) warnings.push(`The first ${skipBytes} bytes were skipped as a header.`);
  // An odd count is stored with one zero added.
  const count = dat?.res ?? stored.length;
  if (count !== stored.length && count !== stored.length - 1) {
    const problem = `it holds ${stored.length} samples, but ${datFile?.name} says ${count}`;
    throw fileError(file.name, null, `${problem}. It is cut short, or the two are of different pulses.`);
  }
  const channel = (extensions: string[]): Float64Array | undefined => {
    const partner = withExtension(partners, extensions);
    if (!partner) return undefined;
    const { samples, warnings: own } = readChannel(body(partner), byteOrder === 'little');
    warnings.push(...own);
    if (samples.length === stored.length || samples.length === count) return samples.subarray(0, count);
    const problem = `it holds ${samples.length} samples, but ${file.name} holds ${stored.length}`;
    throw fileError(partner.name, null, `${problem}. It is cut short, or the two are of different pulses.`);
  };

  const [rho, theta, imaginary, gradient] = [stored.subarray(0, count), ...[PHASE, ['i'], GRADIENT].map(channel)];
  const rf = imaginary ? { re: rho, im: imaginary } : rfOfChannels(rho, theta);
  if (!theta && !imaginary)
    warnings.push('No phase file (.pha or .theta) came with it, so the pulse is taken as real.');
  if (dat && largestSize(rho) > 0) warnings.push(...statisticsWarnings(rf, dat));

  const comments = datFile ? decodeText(datFile.bytes) : '';
  const stamp = findStamp(comments);
  const gradientScale = dat?.a_gzs ? dat.a_gzs * MT_PER_M_PER_GAUSS_PER_CM : stamp?.gradientScaleMtPerM;
  if (dat && !stamp && !nucleus) {
    warnings.push('B1 and thickness are 1H equivalents, as GE states them. For another nucleus, give it (--nucleus).');
  }
  const needsGradient = Boolean(dat?.a_gzs ?? dat?.extgradfile) || extended?.kind === 'SPSP';
  const [durationUs, peakGauss] = [dat?.pw ?? extended?.durationUs, dat?.max_b1 ?? extended?.peakGauss];
  const swapped = !byteOrder && isBare && 3 * roughness(body(file).bytes, true) < roughness(body(file).bytes, false);
  return {
    rf,
    stamp,
    dwellUs: durationUs && durationUs / count,
    scale: peakGauss ? { factor: (peakGauss * HZ_PER_GAUSS) / FULL_SCALE, unit: 'hz' } : undefined,
    gradient: gradient && {
      values: gradient.map((value) => (value * (gradientScale ?? 1)) / FULL_SCALE),
      unit: gradientScale ? 'mt-per-m' : undefined,
      name: 'The gradient file, for which no .dat file gives a_gzs,',
    },
    lacksGradient:
      needsGradient && !gradient && !stamp
        ? `It is played with a gradient, but ${stemOf(file.name)}.grd did not come with it.`
        : undefined,
    spectrum: statedInComments(comments).spectrum,
    nominalFlipDeg: dat?.nom_flip ?? extended?.flipDeg,
    doubt: header
      ? { option: 'skipBytes', reason: header.reason }
      : swapped
        ? { option: 'byteOrder', reason: 'It is far smoother read as little-endian.' }
        : undefined,
    warnings,
  };
}
