import type { Entry } from '../../main/library/entry.ts';
import { answer } from '../api/client.ts';
import { comparison } from '../state/comparison.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { toasts } from '../state/toasts.svelte.ts';
import { entryRoute, loadEntry, namedPulseOf, shelf } from './shelf.svelte.ts';

/** Runs a change to the library, then shows the library as it now is. */
export async function change(action: () => Promise<unknown>): Promise<void> {
  await toasts.attempt(action);
  shelf.changed();
}

function deselect(id: string): void {
  if (shelf.selectedId === id) shelf.selectedId = undefined;
  shelf.tickedIds = shelf.tickedIds.filter((other) => other !== id);
}

export const openEntry = (id: string): Promise<void> =>
  toasts.attempt(async () => session.openPulse(namedPulseOf(await loadEntry(id))));

export const compareEntries = (ids: string[]): Promise<void> =>
  toasts.attempt(async () => {
    const details = await Promise.all(ids.map(loadEntry));
    shelf.tickedIds = [];
    await comparison.add(details.map(namedPulseOf));
  });

export const duplicateEntry = ({ id }: Entry): Promise<void> =>
  change(async () => (shelf.selectedId = (await answer(entryRoute.duplicate.$post({ param: { id } }))).id));

export const restoreEntry = ({ id, name }: Entry): Promise<void> =>
  change(async () => {
    await entryRoute.restore.$post({ param: { id } });
    deselect(id);
    toasts.show(`Restored “${name}”.`);
  });

export const binEntry = (entry: Entry): Promise<void> =>
  change(async () => {
    await entryRoute.bin.$post({ param: { id: entry.id } });
    deselect(entry.id);
    toasts.show(`Moved “${entry.name}” to the bin.`, 'info', { label: 'Undo', run: () => restoreEntry(entry) });
  });

export const purgeEntry = ({ id }: Entry): Promise<void> =>
  change(async () => {
    await entryRoute.$delete({ param: { id } });
    deselect(id);
    session.forgetEntry(id);
  });
