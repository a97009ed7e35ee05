// The library's commands that write or read a whole library file.
import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { InputError } from '../../solver/model/errors.ts';
import { backUp, merge, restore } from '../library/backup.ts';
import { querySchema, type Selection } from '../library/entry.ts';
import type { Library } from '../library/library.ts';
import { NoSuchEntry } from '../library/rows.ts';
import { contentsInWords, mergeInWords } from '../../protocol/library-wording.ts';
import { dataFolder } from '../paths.ts';
import { validate } from '../validate.ts';
import { ID_HELP, storeAndId, withLibrary } from './library-access.ts';
import { collect } from './options.ts';
import { print, printJson } from './output.ts';

function selectionOf(library: Library, names: string[], tags?: string[]): Selection {
  const found = names.map((name) => library.find(name));
  const named = (isProtocol: boolean): string[] =>
    found.filter((each) => each.isProtocol === isProtocol).map(({ id }) => id);
  const query = tags && validate(querySchema, { tag: tags });
  const pulses = [...named(false), ...(query ? library.ids({ ...query, limit: -1 }).ids : [])];
  const protocols = [...named(true), ...(query ? library.protocols.list(query).map(({ id }) => id) : [])];
  if (pulses.length + protocols.length === 0)
    throw new InputError('Nothing has that tag. "slfrank library list" shows the tags.');
  return { pulses, protocols };
}

function backUpTo(file: string, names: string[], { force, tag }: { force?: boolean; tag?: string[] }): void {
  const selection = names.length > 0 || tag ? withLibrary((library) => selectionOf(library, names, tag)) : undefined;
  print(`Backed up ${contentsInWords(backUp(dataFolder(), file, { overwrite: force, selection }))} to ${file}`);
}

function restoreFileOrEntry(source: string): void {
  if (existsSync(source)) {
    const { previous, ...contents } = restore(dataFolder(), source);
    return print(
      `Restored ${contentsInWords(contents)}.${previous ? ` The library as it was is kept as ${previous}` : ''}`,
    );
  }
  try {
    const { name } = withLibrary((library) => {
      const [store, id] = storeAndId(library, source, { prefersBin: true });
      return store.setBinned(id, false);
    });
    print(`${name} is out of the bin.`);
  } catch (error) {
    if (!(error instanceof NoSuchEntry)) throw error;
    throw new InputError(`${source} is neither a backup file nor a saved pulse. See "slfrank library list --bin".`);
  }
}

export function addLibraryFileCommands(library: Command): void {
  library
    .command('backup')
    .description('copy the whole library, or a selection, to one file')
    .argument('<file>')
    .argument('[id...]', `only these pulses and protocols: ${ID_HELP}`)
    .option('--tag <tag>', 'only those with this tag; repeatable', collect)
    .option('--force', 'replace the file if it exists')
    .action(backUpTo);
  library
    .command('merge')
    .description('add a backup or a selection to the library; nothing is lost on either side')
    .argument('<file>')
    .option('--json', 'print JSON')
    .action((file: string, { json }: { json?: boolean }) => {
      const merged = merge(dataFolder(), file);
      if (json) printJson(merged);
      else print(mergeInWords(merged));
    });
  library
    .command('restore')
    .description('replace the library with a backup, keeping the old one; or take an entry out of the bin')
    .argument('<file|id>', `a backup file, or ${ID_HELP}`)
    .action(restoreFileOrEntry);
}
