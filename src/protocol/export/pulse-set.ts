// Several pulses in one format, with what a manifest says of each.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { exportPulse, type ExportResult, type ExportSetting } from '../../formats/export/export-pulse.ts';
import { safeFileName } from '../../formats/file-names.ts';
import type { NamedBytes } from '../../formats/format.ts';
import type { OptionValues } from '../../formats/options.ts';
import { InputError } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';

const MAX_SET_SIZE = 500;

export function checkSetSize(count: number): void {
  if (count < 1 || count > MAX_SET_SIZE)
    throw new InputError(`One export takes 1 to ${MAX_SET_SIZE} pulses and protocols, not ${count}.`);
}

export interface SetOrder extends Omit<ExportSetting, 'name'> {
  format: string;
  options?: OptionValues;
}

export interface ExportedPulse extends ExportResult {
  name: string;
  pulseId: string;
}

export interface ExportedSet {
  /** The manifest first. */
  files: NamedBytes[];
  pulses: ExportedPulse[];
  /** Risks, each with the name of its pulse. */
  warnings: string[];
  /** How to play the files. */
  instructions: string[];
}

export const textFile = (name: string, text: string): NamedBytes => ({ name, bytes: new TextEncoder().encode(text) });

export const manifestFile = (fields: object): NamedBytes =>
  textFile('manifest.json', `${JSON.stringify({ manifestVersion: 1, ...fields }, null, 2)}\n`);

export const listed = (files: NamedBytes[]): object[] =>
  files.map(({ name, bytes }) => ({ name, size: bytes.length, sha256: bytesToHex(sha256(bytes)) }));

/** The figures are those of the files, decoded and simulated again. */
export function manifestEntry({ name, pulseId, files, conjugated, figures, warnings }: ExportedPulse): object {
  const { bands, ...scalars } = figures;
  return { name, pulseId, files: listed(files), conjugated, figures: scalars, notes: warnings };
}

/** Numbered, which keeps the files apart whatever the pulses' names. */
export function exportEach(
  subjects: { name: string; pulse: Pulse; scanner?: SetOrder['scanner'] }[],
  { format, options, scanner, onProgress }: SetOrder,
): Omit<ExportedSet, 'files'> {
  const pulses = subjects.map(({ name, pulse, ...own }, k): ExportedPulse => {
    const report = (): void => onProgress?.({ stage: `Writing ${name}`, fraction: k / subjects.length });
    const setting = { name: `${k + 1}_${safeFileName(name)}`, scanner: own.scanner ?? scanner, onProgress: report };
    try {
      return { ...exportPulse(pulse, format, options, setting), name, pulseId: pulse.id };
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`, { field: error.field }) : error;
    }
  });
  const remarks = (areRoutine: boolean): string[] =>
    pulses.flatMap(({ name, warnings, instructions }) =>
      warnings.filter((text) => instructions.includes(text) === areRoutine).map((text) => `${name}: ${text}`),
    );
  return { pulses, warnings: remarks(false), instructions: remarks(true) };
}

export const PAIR_TIMING =
  'Time the refocusing pulse, and balance its crushers, about its middle and not by its isodelay.';

/** A matched excitation is of no use alone, so its refocusing pulse is written after it. */
export function exportPulses(subjects: { name: string; pulse: Pulse }[], order: SetOrder): ExportedSet {
  checkSetSize(subjects.length);
  const whole = subjects.flatMap(({ name, pulse }) => [
    { name, pulse },
    ...(pulse.partner ? [{ name: `Refocusing for ${name}`, pulse: pulse.partner }] : []),
  ]);
  const playing = subjects.flatMap(({ name, pulse }) =>
    pulse.partner ? `${name} is a matched pair. ${PAIR_TIMING}` : [],
  );
  const set = exportEach(whole, order);
  const [{ format, options }] = set.pulses;
  const manifest = manifestFile({ format, options, pulses: set.pulses.map(manifestEntry), playing });
  const files = [manifest, ...set.pulses.flatMap((each) => each.files)];
  return { ...set, files, instructions: [...playing, ...set.instructions] };
}
