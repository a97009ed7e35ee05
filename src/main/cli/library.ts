import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { writePulseFile } from '../../formats/pulse-file.ts';
import { InputError } from '../../solver/model/errors.ts';
import { backUp, restore } from '../library/backup.ts';
import { labelsSchema, querySchema, SORT_KEYS } from '../library/entry.ts';
import { Library, type ExportedFile } from '../library/library.ts';
import { NoSuchEntry } from '../library/rows.ts';
import { dataFolder } from '../paths.ts';
import { toProblem } from '../problem.ts';
import { validate } from '../validate.ts';
import { writeFiles } from '../write-files.ts';
import { readPulse } from './files.ts';
import { detailsOf, listingOf } from './library-listing.ts';
import { collect, examples } from './options.ts';
import { print, printJson, warn } from './output.ts';

export function withLibrary<Result>(work: (library: Library) => Result): Result {
  const library = new Library(dataFolder());
  try {
    return work(library);
  } finally {
    library.close();
  }
}

/** The files are written by now, so a fault in the library is only a warning. */
export function recordExport(pulseId: string, format: string, settings: object, files: ExportedFile[]): void {
  try {
    withLibrary((library) => library.recordExport(pulseId, format, settings, files));
  } catch (error) {
    warn(`Note: the export is not recorded in the library. ${toProblem(error).message}`);
  }
}

function list(words: string[], { json, bin, ...filters }: { json?: boolean; bin?: boolean }): void {
  const query = { ...validate(querySchema, { ...filters, search: words.join(' ') }), bin };
  const found = withLibrary((library) => library.list(query));
  if (json) printJson(found);
  else print(listingOf(found));
}

function show(id: string, { json, out, force = false }: { json?: boolean; out?: string; force?: boolean }): void {
  const details = withLibrary((library) => library.get(library.resolve(id)));
  if (out) writeFiles([{ path: out, contents: writePulseFile(details.pulse) }], { overwrite: force });
  if (json) printJson(details);
  else print(detailsOf(details) + (out ? `\nWrote ${out}` : ''));
}

interface AddOptions {
  name?: string;
  notes?: string;
  tag?: string[];
  parent?: string;
  json?: boolean;
}

function add(paths: string[], { name, notes, tag, parent, json }: AddOptions): void {
  const labels = validate(labelsSchema, { name, notes, tags: tag });
  const pulses = paths.map(readPulse);
  const entries = withLibrary((library) =>
    library.write(() => {
      const parentId = parent && library.resolve(parent);
      return pulses.map((pulse) => library.save(pulse, { ...labels, parentId }));
    }),
  );
  if (json) printJson(entries);
  else for (const entry of entries) print(`Saved ${entry.id}: ${entry.name}`);
}

function remove(ids: string[], { forever }: { forever?: boolean }): void {
  const entries = withLibrary((library) =>
    library.write(() =>
      ids.map((id) => (forever ? library.purge(library.resolve(id)) : library.setBinned(library.resolve(id), true))),
    ),
  );
  for (const { id, name } of entries) {
    print(forever ? `Deleted ${name}.` : `Moved ${name} to the bin. "slfrank library restore ${id}" brings it back.`);
  }
}

const pulses = (count: number): string => `${count} ${count === 1 ? 'pulse' : 'pulses'}`;

function restoreFileOrEntry(source: string): void {
  if (existsSync(source)) {
    const { count, previous } = restore(dataFolder(), source);
    return print(`Restored ${pulses(count)}.${previous ? ` The library as it was is kept as ${previous}` : ''}`);
  }
  try {
    print(`${withLibrary((library) => library.setBinned(library.resolve(source), false)).name} is out of the bin.`);
  } catch (error) {
    if (!(error instanceof NoSuchEntry)) throw error;
    throw new InputError(`${source} is neither a backup file nor a saved pulse. See "slfrank library list --bin".`);
  }
}

const ID_HELP = 'an id, the start of one, or a name';

export function addLibraryCommand(program: Command): void {
  const library = program
    .command('library')
    .description('keep pulses in the library that the app uses too')
    .addHelpText(
      'after',
      `${examples(
        'slfrank library add pulse.json --name "Low-SAR excitation" --tag brain',
        'slfrank library list excitation --range peakUt::20 --sort energyUt2Ms',
        'slfrank library show "Low-SAR excitation" --out copy.json',
        'slfrank library backup pulses.sqlite',
      )}\n\nThe library is in ${dataFolder()}. Set SLFRANK_DATA_DIR to use another folder.`,
    );
  library
    .command('list')
    .description('list or search the pulses')
    .argument('[words...]', 'must all occur in the id, name, notes, tags or kind of pulse')
    .option('--tag <tag>', 'only with this tag; repeatable', collect)
    .option('--type <type>', 'only this type')
    .option('--phase <phase>', 'only this phase')
    .option('--method <method>', 'only this method, or "imported"')
    .option('--nucleus <nucleus>', 'only this nucleus')
    .option('--status <status>', 'only this status')
    .option('--range <figure:min:max>', 'only with a figure in this range, such as peakUt::20; repeatable', collect)
    .option('--bin', 'list the bin')
    .option('--sort <key>', `${SORT_KEYS.join(', ')} (default: newest first)`)
    .option('--order <order>', 'asc or desc')
    .option('--limit <count>', 'how many to show (default: 100)')
    .option('--offset <count>', 'how many to skip')
    .option('--json', 'print JSON')
    .action(list);
  library
    .command('show')
    .description('show a pulse with its provenance')
    .argument('<id>', ID_HELP)
    .option('--out <file>', 'also write it as a pulse file')
    .option('--force', 'replace that file if it exists')
    .option('--json', 'print JSON')
    .action(show);
  library
    .command('add')
    .description('save pulse files')
    .argument('<pulse.json...>')
    .option('--name <name>', 'its name (default: made from the request)')
    .option('--notes <text>', 'notes to keep with it')
    .option('--tag <tag>', 'a tag; repeatable', collect)
    .option('--parent <id>', 'the saved pulse that it came from')
    .option('--json', 'print JSON')
    .action(add);
  library
    .command('remove')
    .description('move pulses to the bin')
    .argument('<id...>', ID_HELP)
    .option('--forever', 'delete pulses that are in the bin already')
    .action(remove);
  library
    .command('backup')
    .description('copy the whole library to one file')
    .argument('<file>')
    .option('--force', 'replace the file if it exists')
    .action((file: string, { force }: { force?: boolean }) => {
      print(`Backed up ${pulses(backUp(dataFolder(), file, { overwrite: force }))} to ${file}`);
    });
  library
    .command('restore')
    .description('replace the library with a backup, keeping the old one; or take a pulse out of the bin')
    .argument('<file|id>', `a backup file, or ${ID_HELP}`)
    .action(restoreFileOrEntry);
}
