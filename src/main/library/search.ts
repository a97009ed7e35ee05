import type { Database } from 'better-sqlite3';
import type { Entry, Query } from './entry.ts';

const DEFAULT_LIMIT = 100;
const CHOICES = ['type', 'phase', 'method', 'nucleus', 'status'] as const;

/** Without case or accents, so that "muller" finds "Müller". */
const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** All that a search looks through. */
export function searchTextOf(entry: Pick<Entry, 'id' | 'name' | 'notes' | 'tags' | (typeof CHOICES)[number]>): string {
  return fold([entry.id, entry.name, entry.notes, ...entry.tags, ...CHOICES.map((key) => entry[key])].join('\n'));
}

/** Users' text goes in as values. The column names come from closed lists. */
function conditionsOf(query: Query): [sql: string, value: string | number][] {
  const conditions: [string, string | number][] = [['(binnedAt IS NOT NULL) = ?', query.bin ? 1 : 0]];
  for (const column of CHOICES) if (query[column]) conditions.push([`${column} = ?`, query[column]]);
  for (const word of fold(query.search ?? '').match(/\S+/g) ?? []) conditions.push(['instr(searchText, ?)', word]);
  for (const tag of query.tag ?? []) conditions.push(['number IN (SELECT entry FROM tags WHERE tag = ?)', tag]);
  for (const [figure, min, max] of query.range ?? []) {
    if (min !== undefined) conditions.push([`${figure} >= ?`, min]);
    if (max !== undefined) conditions.push([`${figure} <= ?`, max]);
  }
  return conditions;
}

/** The ids of one page of matches, newest first unless sorted, and how many match in all. */
export function search(database: Database, query: Query): { ids: string[]; total: number } {
  const { sort = 'createdAt', order = sort === 'createdAt' ? 'desc' : 'asc' } = query;
  const conditions = conditionsOf(query);
  const matches = `FROM entries WHERE ${conditions.map(([sql]) => sql).join(' AND ')}`;
  const values = conditions.map(([, value]) => value);
  // Entries are numbered as they are made, so that order needs no sorting.
  const sorting = sort === 'createdAt' ? `number ${order}` : `${sort} ${order} NULLS LAST, number`;
  const select = (sql: string): ReturnType<Database['prepare']> => database.prepare(sql).pluck();
  return {
    ids: select(`SELECT id ${matches} ORDER BY ${sorting} LIMIT ? OFFSET ?`).all([
      ...values,
      query.limit ?? DEFAULT_LIMIT,
      query.offset ?? 0,
    ]) as string[],
    total: select(`SELECT count(*) ${matches}`).get(values) as number,
  };
}
