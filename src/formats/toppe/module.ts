// The layout of a TOPPE `.mod` file, which mixes big-endian shorts with lines of text.
import { concatBytes } from '@noble/hashes/utils.js';
import type { NamedBytes } from '../format.ts';
import { bigEndianShorts } from '../ge/samples.ts';
import { fileError } from '../limits.ts';
import { decodeNumbers, viewOf } from '../numeric-array.ts';
import { asciiOf } from '../text/decode.ts';
import { parseNumber } from '../text/lines.ts';

const PARAMETER_COUNT = 32;
const MAX_LINE_BYTES = 64;

export interface Module {
  description: string;
  b1MaxGauss: number;
  gradientMaxGaussPerCm: number;
  integers: number[];
  floats: number[];
  /** Each has one rho and one theta a coil, and three gradients. */
  pulses: { rho: ArrayLike<number>[]; theta: ArrayLike<number>[]; gradients: ArrayLike<number>[] }[];
}

export function serialiseModule(module: Module): Uint8Array {
  const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);
  const filled = (values: number[]): number[] => Array.from({ length: PARAMETER_COUNT }, (_, j) => values[j] ?? 0);
  const [{ rho }] = module.pulses;
  return concatBytes(
    bigEndianShorts([module.description.length]),
    ascii(module.description),
    bigEndianShorts([rho.length, rho[0].length, module.pulses.length]),
    ascii(`b1max:  ${module.b1MaxGauss.toFixed(6)}\ngmax:   ${module.gradientMaxGaussPerCm.toFixed(6)}\n`),
    bigEndianShorts([PARAMETER_COUNT, ...filled(module.integers), PARAMETER_COUNT]),
    ...filled(module.floats).map((value) => ascii(`${value.toFixed(6)}\n`)),
    ...module.pulses.flatMap((pulse) => [...pulse.rho, ...pulse.theta, ...pulse.gradients].map(bigEndianShorts)),
  );
}

/** How many counts follow the description: 3, or 2 in files from before `npulses`. Nothing if it is no module. */
export function countsInModule(bytes: Uint8Array): number | undefined {
  const end = bytes.length < 2 ? 0 : 2 + viewOf(bytes).getUint16(0);
  return [3, 2].find((counts) => asciiOf(bytes, end + 2 * counts, 6) === 'b1max:');
}

export function parseModule({ name, bytes }: NamedBytes): Module {
  let at = 0;
  const fail = (problem: string): never => {
    throw fileError(name, `byte ${at}`, `${problem}. The module is cut short or damaged; copy it again.`);
  };
  const take = (length: number, what: string): Uint8Array => {
    if (length < 0 || at + length > bytes.length) fail(`${what} cannot be read`);
    return bytes.subarray(at, (at += length));
  };
  const shorts = (count: number, what: string): Float64Array => decodeNumbers(take(2 * count, what), 'i2', false);
  // Exactly one line end is consumed, since the samples that follow may begin with a byte that looks like one.
  const number = (what: string, prefix = ''): number => {
    const text = asciiOf(take(bytes.subarray(at, at + MAX_LINE_BYTES).indexOf(10) + 1, what)).trim();
    const value = text.startsWith(prefix) ? parseNumber(text.slice(prefix.length).trim()) : NaN;
    // Statistics of gradient-only modules may be NaN or Inf.
    return Number.isNaN(value) && (prefix || !/^-?(nan|inf)$/i.test(text)) ? fail(`${what} is not a number`) : value;
  };

  const description = asciiOf(take(shorts(1, 'the description')[0], 'the description'));
  const [coils, points, pulseCount = 1] = shorts(countsInModule(bytes) ?? fail('"b1max:" is missing'), 'the counts');
  const [b1MaxGauss, gradientMaxGaussPerCm] = [number('b1max', 'b1max:'), number('gmax', 'gmax:')];
  const integers = Array.from(shorts(shorts(1, 'the parameters')[0], 'the parameters'));
  const floats = Array.from({ length: shorts(1, 'the parameters')[0] }, () => number('a parameter'));
  if (Math.min(coils, points, pulseCount) < 1) fail('the counts of coils, samples and pulses must be positive');
  const needed = 2 * points * (2 * coils + 3) * pulseCount;
  if (at + needed > bytes.length) fail(`the waveforms need ${needed} bytes, but ${bytes.length - at} remain`);
  if (coils * pulseCount > 2 ** 15) fail(`${coils} coils and ${pulseCount} pulses are too many`);
  const channels = (count: number): Float64Array[] => Array.from({ length: count }, () => shorts(points, 'a waveform'));
  const pulses = Array.from({ length: pulseCount }, () => ({
    rho: channels(coils),
    theta: channels(coils),
    gradients: channels(3),
  }));
  return { description, b1MaxGauss, gradientMaxGaussPerCm, integers, floats, pulses };
}
