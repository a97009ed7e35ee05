import type { NamedBytes } from '../../src/formats/index.ts';
import { interpret } from '../../src/formats/import/interpret.ts';
import { openFiles } from '../../src/formats/import/open.ts';
import { design } from '../../src/solver/index.ts';
import type { Pulse, Waveform } from '../../src/solver/model/pulse.ts';
import type { RequestInput } from '../../src/solver/model/request/schema.ts';
import { flipDegOf, playWaveform } from '../support/bloch.ts';

export const textFile = (name: string, text: string): NamedBytes => ({ name, bytes: new TextEncoder().encode(text) });
export const textOf = (file: NamedBytes) => new TextDecoder('latin1').decode(file.bytes);
export const flipAt = (waveform: Waveform, hz: number) => flipDegOf(playWaveform(waveform, hz));

const designs = new Map<string, Pulse>();

/** Designed once for each test file. */
export function designed(request: Partial<RequestInput> = {}) {
  const key = JSON.stringify(request);
  if (!designs.has(key)) designs.set(key, design({ type: 'excitation', timeBandwidth: 4, durationMs: 2, ...request }));
  return designs.get(key)!;
}

/** TOPPE refuses a peak above b1max, which most tests are not about. */
export const roomFor = ({ report }: Pulse, format: string) =>
  format === 'toppe' ? { b1MaxGauss: Math.max(0.15, report.peakUt / 90) } : {};

/** A file's first pulse as stored, and as it would be played, without simulating it. */
export function decoded(files: NamedBytes[], options = {}) {
  const { entries, ...source } = openFiles(files, options);
  const stored = entries[0].decode();
  return { format: source.format.id, stored, ...interpret(source, stored, options) };
}

export function shortsOf(bytes: Uint8Array) {
  return Array.from({ length: bytes.length / 2 }, (_, j) => Buffer.from(bytes).readInt16BE(2 * j));
}

/** The values of a GE `.dat` file, by label. */
export function datFields(files: NamedBytes[]) {
  const text = textOf(files.find(({ name }) => name.endsWith('.dat'))!);
  return Object.fromEntries(Array.from(text.matchAll(/^ *(\S+)\s+#(\S+)$/gm), ([, value, label]) => [label, +value]));
}
