import type { Database } from 'better-sqlite3';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { InputError } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { significant } from '../../solver/model/units.ts';
import { VERSION } from '../version.ts';
import { checkWritable } from '../write-files.ts';
import { explain, libraryFile, openDatabase } from './database.ts';
import type { Entry, EntryDetails, ExportRecord, Labels, Measurement, Query } from './entry.ts';
import { ENTRY_NUMBER, Rows } from './rows.ts';
import { search } from './search.ts';

export interface ExportedFile {
  name: string;
  bytes: Uint8Array;
}

export function fingerprint({ name, bytes }: ExportedFile): ExportRecord['files'][number] {
  return { name, size: bytes.length, sha256: createHash('sha256').update(bytes).digest('hex') };
}

function defaultName({ name, request, report }: Pulse): string {
  const { type, flipDeg, timeBandwidth } = request;
  return (
    name ||
    `${significant(flipDeg)}° ${type}, TBW ${significant(timeBandwidth)}, ${significant(report.durationMs, 4)} ms`
  );
}

function mergeNotes(kept: string, added: string): string {
  if (kept.includes(added)) return kept;
  return added.includes(kept) ? added : `${kept}\n${added}`;
}

/** The saved pulses. Every method is one transaction, and is on the disk when it returns. */
export class Library {
  readonly #database: Database;
  readonly #rows: Rows;

  constructor(folder: string) {
    const file = libraryFile(folder);
    if (!existsSync(file)) checkWritable(file);
    mkdirSync(folder, { recursive: true });
    this.#database = openDatabase(file);
    this.#rows = new Rows(this.#database);
  }

  close(): void {
    this.#database.close();
  }

  /** Makes several changes together or not at all. */
  write<Result>(work: () => Result): Result {
    // Taking the lock first lets a second writer wait; upgrading a read lock could only fail.
    return this.#transact('immediate', work);
  }

  list(query: Query = {}): { entries: Entry[]; total: number } {
    return this.#transact('deferred', () => {
      const { ids, total } = search(this.#database, query);
      return { entries: ids.map((id) => this.#rows.entry(id)), total };
    });
  }

  /** The tags in use outside the bin. */
  tags(): { tag: string; count: number }[] {
    const sql = `SELECT tag, count(*) AS count FROM tags
      WHERE entry NOT IN (SELECT number FROM entries WHERE binnedAt IS NOT NULL) GROUP BY tag`;
    return this.#transact('deferred', () => this.#rows.sql<{ tag: string; count: number }>(sql).all());
  }

  /** The id of the one entry that has this id, this name, or an id that starts so. */
  resolve(text: string): string {
    const tests = ['id = lower(@text)', 'name = @text', "@text != '' AND instr(id, lower(@text)) = 1"];
    const matching = (test: string): string[] =>
      this.#rows.sql<string>(`SELECT id FROM entries WHERE ${test} LIMIT 6`).pluck().all({ text });
    return this.#transact('deferred', () => {
      const ids = tests.map(matching).find((found) => found.length > 0) ?? [text];
      if (ids.length > 1) throw new InputError(`"${text}" fits several pulses. Use one id: ${ids.join(', ')}.`);
      return this.#rows.entry(ids[0]).id;
    });
  }

  /** The pulse comes back under the entry's present name. */
  get(id: string): EntryDetails {
    return this.#transact('deferred', () => {
      const entry = this.#rows.entry(id);
      const parsed = <Item>(fields: string, from: string, key: string): Item[] =>
        this.#rows
          .sql<string>(`SELECT json_object('createdAt', createdAt, ${fields}) FROM ${from} ORDER BY rowid`)
          .pluck()
          .all(key)
          .map((text) => JSON.parse(text) as Item);
      return {
        entry,
        pulse: { ...this.#rows.pulse(id), name: entry.name },
        exports: parsed<ExportRecord>(
          `'appVersion', appVersion, 'format', format, 'settings', json(settings), 'files', json(files)`,
          'exports WHERE pulseId = ?',
          entry.pulseId,
        ),
        measurements: parsed<Measurement>(
          `'id', id, 'name', name, 'data', json(data)`,
          `measurements WHERE entry = ${ENTRY_NUMBER}`,
          id,
        ),
      };
    });
  }

  /** Saving a pulse again under the same name returns its entry, with any new notes and tags added. */
  save(pulse: Pulse, { parentId, ...labels }: Labels & { parentId?: string | null } = {}): Entry {
    const name = labels.name ?? defaultName(pulse);
    return this.write(() => {
      const same = this.#rows.sql<string>('SELECT id FROM entries WHERE pulseId = ? AND name = ? AND binnedAt IS NULL');
      const entry = this.#rows.entry(same.pluck().get(pulse.id, name) ?? this.#rows.insert(pulse, parentId ?? null));
      const notes = mergeNotes(entry.notes, labels.notes ?? '');
      return this.#rows.label(entry.id, { name, notes, tags: [...entry.tags, ...(labels.tags ?? [])] });
    });
  }

  relabel(id: string, labels: Labels): Entry {
    return this.write(() => this.#rows.label(id, labels));
  }

  duplicate(id: string): Entry {
    return this.write(() => {
      const { name, notes, tags } = this.#rows.entry(id);
      const copy = this.#rows.insert(this.#rows.pulse(id), id);
      return this.#rows.label(copy, { name: `${name.slice(0, 193)} (copy)`, notes, tags });
    });
  }

  /** Moves an entry into the bin, or back out of it. */
  setBinned(id: string, binned: boolean): Entry {
    return this.write(() => {
      this.#rows.sql('UPDATE entries SET binnedAt = ? WHERE id = ?').run(binned ? new Date().toISOString() : null, id);
      return this.#rows.entry(id);
    });
  }

  /** Deletes an entry in the bin for good, with its measurements. */
  purge(id: string): Entry {
    return this.write(() => {
      const entry = this.#rows.entry(id);
      if (!entry.binnedAt) throw new InputError(`"${entry.name}" is not in the bin. Move it there first.`);
      this.#rows.sql('DELETE FROM entries WHERE id = ?').run(id);
      return entry;
    });
  }

  recordExport(pulseId: string, format: string, settings: object, files: ExportedFile[]): void {
    const details = [JSON.stringify(settings), JSON.stringify(files.map(fingerprint))];
    this.write(() =>
      this.#rows
        .sql('INSERT INTO exports (pulseId, createdAt, appVersion, format, settings, files) VALUES (?, ?, ?, ?, ?, ?)')
        .run(pulseId, new Date().toISOString(), VERSION, format, ...details),
    );
  }

  addMeasurement(id: string, name: string, data: unknown): Measurement {
    return this.write(() => {
      const createdAt = new Date().toISOString();
      const { lastInsertRowid } = this.#rows
        .sql(`INSERT INTO measurements (entry, createdAt, name, data) VALUES (${ENTRY_NUMBER}, ?, ?, ?)`)
        .run(this.#rows.entry(id).id, createdAt, name, JSON.stringify(data ?? null));
      return { id: Number(lastInsertRowid), createdAt, name, data };
    });
  }

  removeMeasurement(id: string, measurementId: number): void {
    this.write(() =>
      this.#rows.sql(`DELETE FROM measurements WHERE entry = ${ENTRY_NUMBER} AND id = ?`).run(id, measurementId),
    );
  }

  #transact<Result>(lock: 'immediate' | 'deferred', work: () => Result): Result {
    try {
      return this.#database.transaction(work)[lock]();
    } catch (error) {
      throw explain(error, this.#database.name);
    }
  }
}
