import type { Entry, Labelled, Selection } from '../../main/library/entry.ts';
import { answer, api } from '../api/client.ts';
import { saveResponse } from '../download.ts';
import { pairOf } from '../protocol/actions.ts';
import { desk } from '../protocol/desk.svelte.ts';
import { comparison } from '../state/comparison.svelte.ts';
import { navigation } from '../state/navigation.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { toasts } from '../state/toasts.svelte.ts';
import { entryRoute, loadEntry, namedPulseOf, shelf, type Kind } from './shelf.svelte.ts';
import { ticks } from './ticks.svelte.ts';

/** Runs a change to the library, then shows the library as it now is. */
export async function change(action: () => Promise<unknown>): Promise<void> {
  await toasts.attempt(action);
  shelf.changed();
}

export function announceSaved(kind: Kind, { id, name }: Labelled): void {
  shelf.selected = { kind, id };
  shelf.changed();
  toasts.show(`Saved “${name}”.`, 'good', { label: 'Show in the library', run: () => (navigation.view = 'library') });
}

export const openEntry = (id: string): Promise<void> =>
  toasts.attempt(async () => session.openPulse(namedPulseOf(await loadEntry(id))));

/** Two matched excitations are compared as the pairs that they are. */
export const compareEntries = (ids: string[]): Promise<void> =>
  toasts.attempt(async () => {
    const details = await Promise.all(ids.map(loadEntry));
    ticks.clear();
    const subjects = details.map(namedPulseOf);
    const [protocol, reference] = subjects.map(pairOf);
    if (subjects.length === 2 && protocol && reference) desk.open({ protocol, reference });
    else await comparison.add(subjects);
  });

export const duplicateEntry = ({ id }: Entry): Promise<void> =>
  change(async () => {
    const copy = await answer(entryRoute.duplicate.$post({ param: { id } }));
    shelf.selected = { kind: 'pulses', id: copy.id };
  });

/** The whole library, or a selection, as a file that another library can merge. */
export const backUp = (selection?: Selection): Promise<void> =>
  toasts.attempt(() =>
    saveResponse(api.library.backup.$post({ json: { selection } }), selection && '“Merge” adds it to another library.'),
  );
