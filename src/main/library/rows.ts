import type { Database, Statement } from 'better-sqlite3';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { VERSION } from '../version.ts';
import { FIGURES, REPORT_FIGURES, REQUEST_FIGURES, type Entry, type Labels } from './entry.ts';
import { searchTextOf } from './search.ts';
import { thumbnailOf } from './thumbnail.ts';

export class NoSuchEntry extends InputError {}

type Row = Omit<Entry, 'tags' | 'figures' | 'thumbnail'> & Record<'tags' | 'thumbnail', string>;

/** The row number of the entry whose id is the next parameter. */
export const ENTRY_NUMBER = '(SELECT number FROM entries WHERE id = ?)';

const SELECT_ENTRY = `
  SELECT id, pulseId, name, notes, createdAt, binnedAt, parentId, appVersion, type, phase, method, nucleus, status,
    thumbnail, (SELECT json_group_array(tag) FROM tags WHERE tags.entry = number) AS tags
  FROM entries JOIN pulses ON pulses.entry = number WHERE id = ?`;

const pick = <T>(source: T, keys: readonly (keyof T)[]): object =>
  Object.fromEntries(keys.map((key) => [key, source[key]]));

/** Entries and pulses to rows and back. The caller holds the transaction. */
export class Rows {
  readonly #database: Database;
  readonly #statements = new Map<string, Statement<unknown[]>>();

  constructor(database: Database) {
    this.#database = database;
  }

  /** Prepared once. */
  sql<Result>(text: string): Statement<unknown[], Result> {
    if (!this.#statements.has(text)) this.#statements.set(text, this.#database.prepare(text));
    return this.#statements.get(text) as Statement<unknown[], Result>;
  }

  entry(id: string): Entry {
    const row = this.sql<Row>(SELECT_ENTRY).get(id);
    if (!row) throw new NoSuchEntry(`The library has no pulse "${id}". "slfrank library list" shows the ids.`);
    return {
      ...row,
      tags: JSON.parse(row.tags) as Entry['tags'],
      figures: this.sql(`SELECT ${FIGURES.join()} FROM entries WHERE id = ?`).get(id) as Entry['figures'],
      thumbnail: JSON.parse(row.thumbnail) as Entry['thumbnail'],
    };
  }

  /** gzip's checksum catches damage inside a waveform, which SQLite would not notice. */
  pulse(id: string): Pulse {
    const file = this.sql<Buffer>(`SELECT file FROM pulses WHERE entry = ${ENTRY_NUMBER}`).pluck().get(id);
    return JSON.parse(gunzipSync(file ?? '').toString()) as Pulse;
  }

  /** Adds an entry without labels, and returns its id. */
  insert(pulse: Pulse, parentId: string | null): string {
    let id = pulse.id;
    for (let copy = 2; this.sql('SELECT 1 FROM entries WHERE id = ?').get(id); copy++) id = `${pulse.id}-${copy}`;
    const row = {
      ...{ id, pulseId: pulse.id, parentId, createdAt: new Date().toISOString(), appVersion: VERSION },
      ...{ name: '', notes: '', searchText: '', method: pulse.source ? 'imported' : pulse.request.method },
      ...pick(pulse.request, ['type', 'phase', 'nucleus', ...REQUEST_FIGURES]),
      ...pick(pulse.report, ['status', ...REPORT_FIGURES]),
    };
    const columns = Object.keys(row);
    const { lastInsertRowid } = this.sql(
      `INSERT INTO entries (${columns.join()}) VALUES (${columns.map((column) => `@${column}`).join()})`,
    ).run(row);
    this.sql('INSERT INTO pulses (entry, thumbnail, file) VALUES (?, ?, ?)').run(
      lastInsertRowid,
      JSON.stringify(thumbnailOf(pulse)),
      gzipSync(JSON.stringify(pulse), { level: 1 }),
    );
    return id;
  }

  /** Sets the labels that are given and keeps the others. */
  label(id: string, labels: Labels): Entry {
    const entry = this.entry(id);
    const { name = entry.name, notes = entry.notes, tags = entry.tags } = labels;
    const searchText = searchTextOf({ ...entry, name, notes, tags });
    this.sql('UPDATE entries SET name = ?, notes = ?, searchText = ? WHERE id = ?').run(name, notes, searchText, id);
    this.sql(`DELETE FROM tags WHERE entry = ${ENTRY_NUMBER}`).run(id);
    for (const tag of tags)
      this.sql(`INSERT OR IGNORE INTO tags (entry, tag) VALUES (${ENTRY_NUMBER}, ?)`).run(id, tag);
    return this.entry(id);
  }
}
