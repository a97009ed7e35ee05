// How a command reaches the library.
import type { Store } from '../library/labels.ts';
import { Library } from '../library/library.ts';
import { dataFolder } from '../paths.ts';
import { toProblem } from '../problem.ts';
import { warn } from './output.ts';

export const ID_HELP = 'an id, the start of one, or a name';

export function withLibrary<Result>(work: (library: Library) => Result): Result {
  const library = new Library(dataFolder());
  try {
    return work(library);
  } finally {
    library.close();
  }
}

/** The pulse or protocol that a user names, and where it is kept. */
export function storeAndId(library: Library, text: string, options?: Parameters<Library['find']>[1]): [Store, string] {
  const { id, isProtocol } = library.find(text, options);
  return [isProtocol ? library.protocols : library, id];
}

/** The files are written by now, so a fault in the library is only a warning. */
export function recordWith(record: (library: Library) => void): void {
  try {
    withLibrary(record);
  } catch (error) {
    warn(`Note: the export is not recorded in the library. ${toProblem(error).message}`);
  }
}
