import type { Command } from 'commander';
import { statSync } from 'node:fs';
import { parseJson } from '../../formats/json.ts';
import { writePulseFile } from '../../formats/pulse-file.ts';
import { writeProtocolFile } from '../../protocol/write-file.ts';
import type { Protocol } from '../../protocol/protocol.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { changeSchema, labelsSchema, querySchema, SORT_KEYS, type Query } from '../library/entry.ts';
import { applyChange } from '../library/labels.ts';
import type { ExportedFile } from '../library/library.ts';
import { usesFigures } from '../library/search.ts';
import { dataFolder } from '../paths.ts';
import { validate } from '../validate.ts';
import { writeFiles } from '../write-files.ts';
import { readInput, readPulse } from './files.ts';
import { ID_HELP, recordWith, storeAndId, withLibrary } from './library-access.ts';
import { addLibraryFileCommands } from './library-files.ts';
import { detailsOf, listingOf, protocolDetailsOf } from './library-listing.ts';
import { collect, examples } from './options.ts';
import { print, printJson, warn } from './output.ts';
import { readProtocol } from './protocol.ts';

export { withLibrary };

/** More older pulses than this take seconds to measure. */
const MANY_UNMEASURED = 200;

export function recordExport(pulseId: string, format: string, settings: object, files: ExportedFile[]): void {
  recordWith((library) => library.recordExport(pulseId, format, settings, files));
}

/** Protocols come with the first page, unless a filter asks for something that only pulses have. */
const listsProtocols = ({ type, phase, method, nucleus, status, range, offset }: Query): boolean =>
  ![type, phase, method, nucleus, status, range, offset].some(Boolean);

function list(words: string[], { json, bin, ...filters }: { json?: boolean; bin?: boolean }): void {
  const query = { ...validate(querySchema, { ...filters, search: words.join(' ') }), bin };
  const found = withLibrary((library) => {
    const waiting = usesFigures(query) ? library.unmeasured().length : 0;
    if (waiting > MANY_UNMEASURED) warn(`Measuring ${waiting} pulses from an older release. This is done once.`);
    return { ...library.list(query), protocols: listsProtocols(query) ? library.protocols.list(query) : [] };
  });
  if (json) printJson(found);
  else print(listingOf(found));
}

function show(text: string, { json, out, force = false }: { json?: boolean; out?: string; force?: boolean }): void {
  const details = withLibrary((library) => {
    const { id, isProtocol } = library.find(text);
    return isProtocol ? library.protocols.get(id) : library.get(id);
  });
  const isPulse = 'pulse' in details;
  const contents = isPulse ? writePulseFile(details.pulse) : writeProtocolFile(details.protocol);
  if (out) writeFiles([{ path: out, contents }], { overwrite: force });
  if (json) printJson(details);
  else print((isPulse ? detailsOf(details) : protocolDetailsOf(details)) + (out ? `\nWrote ${out}` : ''));
}

interface AddOptions {
  name?: string;
  notes?: string;
  tag?: string[];
  parent?: string;
  json?: boolean;
}

const readPulseOrProtocol = (path: string): Pulse | Protocol =>
  statSync(path, { throwIfNoEntry: false })?.isFile() && 'excitation' in Object(parseJson(readInput(path)))
    ? readProtocol(path)
    : readPulse(path);

function add(paths: string[], { name, notes, tag, parent, json }: AddOptions): void {
  const labels = validate(labelsSchema, { name, notes, tags: tag });
  const items = paths.map(readPulseOrProtocol);
  const entries = withLibrary((library) =>
    library.write(() => {
      const parentId = parent && library.find(parent).id;
      return items.map((item) =>
        'report' in item ? library.save(item, { ...labels, parentId }) : library.protocols.save(item, labels),
      );
    }),
  );
  if (json) printJson(entries);
  else for (const entry of entries) print(`Saved ${entry.id}: ${entry.name}`);
}

function retag(texts: string[], { add: addTags, remove: removeTags }: { add?: string[]; remove?: string[] }): void {
  const entries = withLibrary((library) =>
    library.write(() =>
      texts.map((text) => {
        const [store, id] = storeAndId(library, text);
        applyChange(store, validate(changeSchema, { id, addTags, removeTags }));
        return store.entry(id);
      }),
    ),
  );
  for (const { name, tags } of entries) print(`${name}: ${tags.join(', ') || 'no tags'}`);
}

function remove(texts: string[], { forever = false }: { forever?: boolean }): void {
  const entries = withLibrary((library) =>
    library.write(() =>
      texts.map((text) => {
        const [store, id] = storeAndId(library, text, { prefersBin: forever });
        return forever ? store.purge(id) : store.setBinned(id, true);
      }),
    ),
  );
  for (const { id, name } of entries) {
    print(forever ? `Deleted ${name}.` : `Moved ${name} to the bin. "slfrank library restore ${id}" brings it back.`);
  }
}

export function addLibraryCommand(program: Command): void {
  const library = program
    .command('library')
    .description('keep pulses and protocols in the library that the app uses too')
    .addHelpText(
      'after',
      `${examples(
        'slfrank library add pulse.json --name "Low-SAR excitation" --tag brain',
        'slfrank library list excitation --range peakUt::20 --sort energyUt2Ms',
        'slfrank library show "Low-SAR excitation" --out copy.json',
        'slfrank library backup brain.sqlite --tag brain',
        'slfrank library merge colleague.sqlite',
      )}\n\nThe library is in ${dataFolder()}. Set SLFRANK_DATA_DIR to use another folder.`,
    );
  library
    .command('list')
    .description('list or search the pulses and protocols')
    .argument('[words...]', 'must all occur in the name, notes, tags or kind of pulse, or start the id')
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
    .description('show a pulse or protocol with its provenance')
    .argument('<id>', ID_HELP)
    .option('--out <file>', 'also write it as a pulse or protocol file')
    .option('--force', 'replace that file if it exists')
    .option('--json', 'print JSON')
    .action(show);
  library
    .command('add')
    .description('save pulse or protocol files')
    .argument('<file...>')
    .option('--name <name>', 'its name (default: made from the request)')
    .option('--notes <text>', 'notes to keep with it')
    .option('--tag <tag>', 'a tag; repeatable', collect)
    .option('--parent <id>', 'the saved pulse that it came from')
    .option('--json', 'print JSON')
    .action(add);
  library
    .command('remove')
    .description('move pulses or protocols to the bin')
    .argument('<id...>', ID_HELP)
    .option('--forever', 'delete those that are in the bin already')
    .action(remove);
  library
    .command('tag')
    .description('add or remove tags')
    .argument('<id...>', ID_HELP)
    .option('--add <tag>', 'repeatable', collect)
    .option('--remove <tag>', 'repeatable', collect)
    .action(retag);
  addLibraryFileCommands(library);
}
