import type { Database } from 'better-sqlite3';
import { FIGURES, type Query } from './entry.ts';
import { searchWords } from './search-text.ts';

const DEFAULT_LIMIT = 100;
const CHOICES = ['type', 'phase', 'method', 'nucleus', 'status'] as const;
/** Any shorter start of an id would be found by chance. */
const ID_START = /^[\da-f]{4}[\da-f-]*$/i;

type Condition = [sql: string, ...values: (string | number)[]];

/** Whether the matches or their order depend on simulated figures. */
export function usesFigures({ sort, range = [], status }: Query): boolean {
  return range.length > 0 || status !== undefined || sort === 'status' || FIGURES.some((figure) => figure === sort);
}

/** For a table with an id and a search text. `exact` is a column that a word may also equal. */
export function wordConditions(search: string | undefined, exact = 'id'): Condition[] {
  return searchWords(search).map(({ typed, folded }) => {
    const sql = `instr(searchText, ?) OR ${exact} = ? COLLATE NOCASE`;
    if (!ID_START.test(typed)) return [`(${sql})`, folded, typed];
    return [`(${sql} OR instr(id, ?) = 1)`, folded, typed, typed.toLowerCase()];
  });
}

export function whereOf(conditions: Condition[]): { where: string; values: (string | number)[] } {
  return {
    where: `WHERE ${conditions.map(([sql]) => sql).join(' AND ')}`,
    values: conditions.flatMap(([, ...values]) => values),
  };
}

export const binCondition = (bin = false): Condition => [`binnedAt IS ${bin ? 'NOT NULL' : 'NULL'}`];

/** Users' text goes in as values. The column names come from closed lists. */
function conditionsOf(query: Query): Condition[] {
  const conditions = [binCondition(query.bin), ...wordConditions(query.search, 'nucleus')];
  for (const column of CHOICES) if (query[column]) conditions.push([`${column} = ?`, query[column]]);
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
  const { where, values } = whereOf(conditionsOf(query));
  const sorting = sort === 'createdAt' ? `createdAt ${order}, number ${order}` : `${sort} ${order} NULLS LAST, number`;
  const select = (sql: string): ReturnType<Database['prepare']> => database.prepare(sql).pluck();
  return {
    ids: select(`SELECT id FROM entries ${where} ORDER BY ${sorting} LIMIT ? OFFSET ?`).all([
      ...values,
      query.limit ?? DEFAULT_LIMIT,
      query.offset ?? 0,
    ]) as string[],
    total: select(`SELECT count(*) FROM entries ${where}`).get(values) as number,
  };
}
