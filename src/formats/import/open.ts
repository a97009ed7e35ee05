import { InputError } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import type { Entry, NamedBytes } from '../format.ts';
import { IMPORT_OPTIONS, type ImportOptions } from '../import-options.ts';
import { afterComments, isRecord, parseJson } from '../json.ts';
import { checkFileSize, fileError } from '../limits.ts';
import { resolveOptions } from '../options.ts';
import { parsePulse } from '../parse-pulse.ts';
import { textHead } from '../text/decode.ts';
import { isZip, unzip } from '../zip.ts';
import { detect, mayBeMain, partnerNames } from './detect.ts';
import type { Source } from './interpret.ts';
import { refuseByName } from './unread.ts';

const MAX_ARCHIVED_PULSES = 256;

export interface Opened extends Source {
  /** In an archive of several pulses, each has its own source. */
  entries: (Entry & { source?: Source })[];
  /** What else an archive holds, in sentences. */
  leftOut: string[];
}

/** Our own pulse file, which needs no interpreting. A request is refused as one. */
export function ownPulse(files: NamedBytes[], { format }: ImportOptions): Pulse | undefined {
  if (files.length !== 1 || format || !afterComments(textHead(files[0].bytes)).startsWith('{')) return undefined;
  const json = parseJson(files[0]);
  const isLong = (value: unknown): boolean => Array.isArray(value) && value.length > 64;
  const isOurs = isRecord(json) && ('formatVersion' in json || ('type' in json && !Object.values(json).some(isLong)));
  return isOurs ? parsePulse(json, files[0].name) : undefined;
}

function openLoose(files: NamedBytes[], options: ImportOptions): Opened {
  const source = detect(files, options.format);
  return { ...source, entries: source.format.read(source.file, source.partners, options), leftOut: [] };
}

const withoutFolder = ({ name, bytes }: NamedBytes): NamedBytes => ({
  name: name.replace(/.*[/\\]/s, '').slice(-200),
  bytes,
});

function openArchive(archive: NamedBytes, members: NamedBytes[], options: ImportOptions): Opened {
  const names = members.map(({ name }) => name);
  const mains = members.filter(({ name }) => mayBeMain(name));
  if (mains.length > MAX_ARCHIVED_PULSES) {
    throw fileError(
      archive.name,
      null,
      `it holds over ${MAX_ARCHIVED_PULSES} files. Unpack it, and import the one that you need.`,
    );
  }
  const unused = new Set(names);
  const refusals: InputError[] = [];
  const pulses = mains.flatMap((main) => {
    const partners = partnerNames(main.name, names);
    try {
      if (/\.(md|html?|pdf)$|(manifest\.json|readme(\.txt)?)$/i.test(main.name)) return [];
      const opened = openLoose(
        [main, ...members.filter(({ name }) => partners.includes(name))].map(withoutFolder),
        options,
      );
      for (const name of [main.name, ...partners]) unused.delete(name);
      return { path: main.name, opened };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error);
      return [];
    }
  });
  if (pulses.length === 0) {
    throw fileError(
      archive.name,
      null,
      `the archive holds no pulse that can be read. ${refusals[0]?.message ?? 'Check that it is the right file.'}`,
    );
  }
  const leftOut =
    unused.size > 0
      ? [
          `Not read from ${archive.name}: ${[...unused].slice(0, 8).join(', ').slice(0, 400)}${unused.size > 8 ? ' and more' : ''}.`,
        ]
      : [];
  if (pulses.length === 1) return { ...pulses[0].opened, leftOut };
  const entries = pulses.flatMap(({ path, opened: { entries: own, ...source } }) =>
    own.map((entry) => ({
      ...entry,
      key: own.length > 1 ? `${path}:${entry.key}` : path,
      label: `${path}: ${entry.label}`,
      source,
    })),
  );
  return { ...pulses[0].opened, file: archive, partners: [], entries, leftOut };
}

export function openFiles(files: NamedBytes[], options: ImportOptions): Opened {
  resolveOptions(IMPORT_OPTIONS, options, 'Import');
  const [first] = files;
  if (files.length !== 1 || !isZip(first.bytes) || options.format === 'npy') return openLoose(files, options);
  checkFileSize(first);
  refuseByName(first, '');
  const members = unzip(first);
  // An .npz file is a zip too.
  return members.every(({ name }) => name.endsWith('.npy'))
    ? openLoose(files, options)
    : openArchive(first, members, options);
}
