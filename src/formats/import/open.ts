import type { Pulse } from '../../solver/model/pulse.ts';
import type { Entry, NamedBytes } from '../format.ts';
import { IMPORT_OPTIONS, type ImportOptions } from '../import-options.ts';
import { resolveOptions } from '../options.ts';
import { readPulseFile } from '../parse-pulse.ts';
import { textHead } from '../text/decode.ts';
import { detect } from './detect.ts';
import type { Source } from './interpret.ts';

/** Our own pulse file, which needs no interpreting. */
export function ownPulse(files: NamedBytes[], { format }: ImportOptions): Pulse | undefined {
  const isJson = files.length === 1 && !format && /^\s*\{/.test(textHead(files[0].bytes));
  return isJson ? readPulseFile(files[0]) : undefined;
}

export function openFiles(files: NamedBytes[], options: ImportOptions): Source & { entries: Entry[] } {
  resolveOptions(IMPORT_OPTIONS, options, 'Import');
  const source = detect(files, options.format);
  return { ...source, entries: source.format.read(source.file, source.partners, options) };
}
