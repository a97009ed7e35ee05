// Files dropped on the window go to the view that reads them.
import { isRecord, parseJson } from '../../formats/json.ts';
import { MAX_FILE_BYTES } from '../../formats/limits.ts';
import { readProtocol } from '../protocol/actions.ts';
import { desk } from '../protocol/desk.svelte.ts';
import { navigation } from '../state/navigation.svelte.ts';

const SQLITE_HEADER = 'SQLite format 3';

const isLibrary = async (file: File): Promise<boolean> =>
  (await file.slice(0, SQLITE_HEADER.length).text()) === SQLITE_HEADER;

async function isProtocol(file: File): Promise<boolean> {
  if (!/\.json$/i.test(file.name) || file.size > MAX_FILE_BYTES) return false;
  const json = parseJson({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  return isRecord(json) && 'excitation' in json && ('flipsDeg' in json || 'echoSpacingMs' in json);
}

/** What cannot be read is left to the import, which says why. */
async function findAmong(files: File[], test: (file: File) => Promise<boolean>): Promise<File | undefined> {
  for (const file of files) if (await test(file).catch(() => false)) return file;
  return undefined;
}

/** Opens a library or a protocol in its own view, and says whether there was one. */
export async function openedElsewhere(files: File[]): Promise<boolean> {
  const library = await findAmong(files, isLibrary);
  if (library) {
    navigation.view = 'library';
    navigation.dialog = { kind: 'merge', file: library };
  } else if (await findAmong(files, isProtocol)) {
    navigation.closeDialog();
    navigation.view = 'protocol';
    await desk.designing.run(async (context) => desk.open({ protocol: await readProtocol(files, context) }));
  } else return false;
  return true;
}

export async function openDropped(files: File[]): Promise<void> {
  if (!(await openedElsewhere(files))) navigation.dialog = { kind: 'import', files };
}
