import type { Database, Statement } from 'better-sqlite3';
import { withCurrentFigures } from '../../solver/analysis/corrections.ts';
import { InputError } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { VERSION } from '../version.ts';
import { explain } from './database.ts';
import { FIGURES, REQUEST_FIGURES, type Entry, type Labels } from './entry.ts';
import { searchTextOf } from './search-text.ts';
import { measuredOf, packed, unpacked, type Measured } from './stored.ts';
import { thumbnailOf } from './thumbnail.ts';

export class NoSuchEntry extends InputError {}

export type Table = 'entries' | 'protocols';

type Row = Omit<Entry, 'tags' | 'figures' | 'thumbnail' | 'corrected'> &
  Record<'tags' | 'thumbnail', string> & { corrected: number | null };

/** The row number of the entry whose id is the next parameter. */
export const ENTRY_NUMBER = '(SELECT number FROM entries WHERE id = ?)';

const SELECT_ENTRY = `
  SELECT id, pulseId, name, notes, createdAt, binnedAt, parentId, appVersion, type, phase, method, nucleus, status,
    corrected, thumbnail, (SELECT json_group_array(tag) FROM tags WHERE tags.entry = number) AS tags
  FROM entries JOIN pulses ON pulses.entry = number WHERE id = ?`;

const pick = <T>(source: T, keys: readonly (keyof T)[]): object =>
  Object.fromEntries(keys.map((key) => [key, source[key]]));

/** Entries and pulses to rows and back. The caller holds the transaction. */
export class Rows {
  readonly database: Database;
  readonly #statements = new Map<string, Statement<unknown[]>>();

  constructor(database: Database) {
    this.database = database;
  }

  read<Result>(work: () => Result): Result {
    return this.#transact('deferred', work);
  }

  write<Result>(work: () => Result): Result {
    // Taking the lock first lets a second writer wait; upgrading a read lock could only fail.
    return this.#transact('immediate', work);
  }

  /** Prepared once. */
  sql<Result>(text: string): Statement<unknown[], Result> {
    if (!this.#statements.has(text)) this.#statements.set(text, this.database.prepare(text));
    return this.#statements.get(text) as Statement<unknown[], Result>;
  }

  /** Adds a row, and returns its number. The keys are column names, and never a user's text. */
  add(table: string, row: object): number {
    const columns = Object.keys(row);
    const values = columns.map((column) => `@${column}`);
    return Number(
      this.sql(`INSERT INTO ${table} (${columns.join()}) VALUES (${values.join()})`).run(row).lastInsertRowid,
    );
  }

  /** `base`, or with `-2`, `-3` and so on if that is taken. */
  freeId(table: Table, base: string): string {
    let id = base;
    for (let copy = 2; this.sql(`SELECT 1 FROM ${table} WHERE id = ?`).get(id); copy++) id = `${base}-${copy}`;
    return id;
  }

  entry(id: string): Entry {
    const row = this.sql<Row>(SELECT_ENTRY).get(id);
    if (!row) throw new NoSuchEntry(`The library has no pulse "${id}". "slfrank library list" shows the ids.`);
    return {
      ...row,
      corrected: row.corrected === 1,
      tags: JSON.parse(row.tags) as Entry['tags'],
      figures: this.sql(`SELECT ${FIGURES.join()} FROM entries WHERE id = ?`).get(id) as Entry['figures'],
      thumbnail: JSON.parse(row.thumbnail) as Entry['thumbnail'],
    };
  }

  file(id: string): Uint8Array {
    return (
      this.sql<Buffer>(`SELECT file FROM pulses WHERE entry = ${ENTRY_NUMBER}`).pluck().get(id) ?? new Uint8Array()
    );
  }

  pulse(id: string): Pulse {
    return withCurrentFigures(unpacked<Pulse>(this.file(id)));
  }

  /** Adds an entry without labels, and returns its id. */
  insert(pulse: Pulse, parentId: string | null): string {
    const id = this.freeId('entries', pulse.id);
    const entry = this.add('entries', {
      ...{ id, pulseId: pulse.id, parentId, createdAt: new Date().toISOString(), appVersion: VERSION },
      ...{ name: '', notes: '', searchText: '', method: pulse.source ? 'imported' : pulse.request.method },
      ...pick(pulse.request, ['type', 'phase', 'nucleus', ...REQUEST_FIGURES]),
      ...measuredOf(withCurrentFigures(pulse)),
    });
    this.add('pulses', { entry, thumbnail: JSON.stringify(thumbnailOf(pulse)), file: packed(pulse) });
    return id;
  }

  /** Sets the labels that are given and keeps the others. */
  label(id: string, labels: Labels): Entry {
    const entry = this.entry(id);
    const { name = entry.name, notes = entry.notes, tags = entry.tags } = labels;
    const searchText = searchTextOf(name, notes, ...tags, entry.type, entry.phase, entry.method, entry.status);
    this.sql('UPDATE entries SET name = ?, notes = ?, searchText = ? WHERE id = ?').run(name, notes, searchText, id);
    this.sql(`DELETE FROM tags WHERE entry = ${ENTRY_NUMBER}`).run(id);
    for (const tag of tags)
      this.sql(`INSERT OR IGNORE INTO tags (entry, tag) VALUES (${ENTRY_NUMBER}, ?)`).run(id, tag);
    return this.entry(id);
  }

  setMeasured(id: string, measured: Measured): void {
    const columns = Object.keys(measured).map((column) => `${column} = @${column}`);
    const update = this.sql(`UPDATE entries SET ${columns.join()} WHERE id = @id AND corrected IS NULL`);
    // The status is among the words that a search finds.
    if (update.run({ ...measured, id }).changes > 0) this.label(id, {});
  }

  #transact<Result>(lock: 'immediate' | 'deferred', work: () => Result): Result {
    try {
      return this.database.transaction(work)[lock]();
    } catch (error) {
      throw explain(error, this.database.name);
    }
  }
}
