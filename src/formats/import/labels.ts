import { READ_ONLY_LABELS } from '../format-ids.ts';
import { FORMATS } from '../table.ts';

const LABELS = new Map([
  ...FORMATS.map(({ id, label }) => [id, label] as [string, string]),
  ...Object.entries(READ_ONLY_LABELS),
  ['slfrank', 'a pulse file'],
]);

/** A stored pulse may name a format of a later release, which then goes by its id. */
export const readerLabel = (id: string): string => LABELS.get(id) ?? id;
