// Reads all of a library that came from elsewhere, so that none of it is trusted unread.
import type { Database } from 'better-sqlite3';
import { z } from 'zod';
import { pulseSchema } from '../../formats/pulse-schema.ts';
import { timingSchema } from '../../protocol/protocol.ts';
import { openDatabase } from './database.ts';
import { unpacked } from './stored.ts';

const tags = z.array(z.string());
const protocolSchema = timingSchema.extend({
  preparations: z.array(z.object({ pulse: pulseSchema, leadMs: z.number() })),
  excitation: pulseSchema,
  refocusing: pulseSchema,
});
const json = (schema: z.ZodType): z.ZodType => z.preprocess((text) => JSON.parse(text as string), schema);
const gzipped = (schema: z.ZodType): z.ZodType => z.preprocess((file) => unpacked(file as Uint8Array), schema);

const CHECKS: [query: string, schema: z.ZodType][] = [
  ['PRAGMA integrity_check(1)', z.literal('ok')],
  ['PRAGMA foreign_key_check', z.never()],
  ['SELECT file FROM entries LEFT JOIN pulses ON entry = number', gzipped(pulseSchema)],
  ['SELECT thumbnail FROM pulses', json(z.array(z.number()))],
  ['SELECT tag FROM tags', z.string()],
  ['SELECT data FROM measurements', json(z.unknown())],
  ['SELECT settings FROM exports', json(z.object({}))],
  ['SELECT files FROM exports', json(z.array(z.object({ name: z.string() })))],
  ['SELECT file FROM protocols', gzipped(protocolSchema)],
  ['SELECT tags FROM protocols', json(tags)],
  ['SELECT summary FROM protocols', json(z.object({ pulseIds: tags }))],
];

const COLUMNS = `SELECT tables.name || '.' || columns.name || ' ' || columns.type
  FROM sqlite_schema AS tables, pragma_table_info(tables.name) AS columns
  WHERE tables.type = 'table' AND tables.name NOT GLOB 'sqlite_*' ORDER BY tables.name, cid`;

function hasOwnTables(database: Database): boolean {
  const fresh = openDatabase(':memory:');
  const [wanted, found] = [fresh, database].map((each) => each.prepare(COLUMNS).pluck().all().join());
  fresh.close();
  return found === wanted;
}

export function isSound(database: Database): boolean {
  try {
    if (!hasOwnTables(database)) return false;
    for (const [query, schema] of CHECKS)
      for (const value of database.prepare(query).pluck().iterate()) schema.parse(value);
    return true;
  } catch {
    return false;
  }
}
