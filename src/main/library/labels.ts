// Changes to the labels of pulses and protocols alike.
import { validate } from '../validate.ts';
import { labelsSchema, type Change, type Labelled, type Labels } from './entry.ts';

/** Where pulses or protocols are kept. */
export interface Store<Item extends Labelled = Labelled> {
  entry(id: string): Item;
  relabel(id: string, labels: Labels): Item;
  setBinned(id: string, binned: boolean): Item;
  purge(id: string): Item;
}

/** By lines, so that two libraries which merge each other come to rest. A note that was only extended replaces its start. */
function mergeNotes(kept: string, added: string): string {
  if (added.startsWith(kept)) return added;
  const known = new Set(kept.split('\n'));
  const fresh = kept.startsWith(added) ? [] : added.split('\n').filter((line) => line !== '' && !known.has(line));
  return [kept, ...fresh].join('\n');
}

/** As SQLite's NOCASE, which folds ASCII only. */
const caseless = (tag: string): string => tag.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
const isAmong = (tags: string[], tag: string): boolean => tags.some((other) => caseless(other) === caseless(tag));

export const distinctTags = (tags: string[]): string[] => tags.filter((tag, j) => !isAmong(tags.slice(0, j), tag));

/** Both sets of notes and tags. Adding the same again changes nothing. */
export function joinedLabels(kept: Labelled, { notes = '', tags = [] }: Labels): Pick<Labelled, 'notes' | 'tags'> {
  return { notes: mergeNotes(kept.notes, notes), tags: distinctTags([...kept.tags, ...tags]) };
}

/** Makes a change, and returns the one that undoes it. The caller holds the transaction. */
export function applyChange(store: Store, { id, binned, addTags = [], removeTags = [] }: Change): Change {
  const before = store.entry(id);
  const removed = before.tags.filter((tag) => isAmong(removeTags, tag));
  const kept = before.tags.filter((tag) => !removed.includes(tag));
  const added = distinctTags(addTags).filter((tag) => !isAmong(kept, tag));
  if (added.length + removed.length > 0) store.relabel(id, validate(labelsSchema, { tags: [...kept, ...added] }));
  const moves = binned !== undefined && binned !== (before.binnedAt !== null);
  if (moves) store.setBinned(id, binned);
  return { id, addTags: removed, removeTags: added, ...(moves && { binned: !binned }) };
}
