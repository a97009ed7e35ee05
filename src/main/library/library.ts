import type { Database } from 'better-sqlite3';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { InputError } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { significant } from '../../solver/model/units.ts';
import { VERSION } from '../version.ts';
import { checkWritable } from '../write-files.ts';
import { libraryFile, openDatabase } from './database.ts';
import type { Entry, EntryDetails, ExportRecord, Labels, Measurement, Query } from './entry.ts';
import { joinedLabels, type Store } from './labels.ts';
import { Protocols } from './protocols.ts';
import { ENTRY_NUMBER, NoSuchEntry, Rows } from './rows.ts';
import { binCondition, search, usesFigures } from './search.ts';
import { remeasured, type Measured } from './stored.ts';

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

/** Older pulses that are measured between two commits, so that a long run can be stopped and taken up again. */
const MEASURED_AT_ONCE = 200;
const UNMEASURED = 'SELECT id FROM entries WHERE corrected IS NULL';

function openIn(folder: string): Database {
  const file = libraryFile(folder);
  if (!existsSync(file)) checkWritable(file);
  mkdirSync(folder, { recursive: true });
  return openDatabase(file);
}

/** The saved pulses and protocols. Every method is one transaction, and is on the disk when it returns. */
export class Library implements Store<Entry> {
  readonly rows: Rows;
  readonly protocols: Protocols;

  /** In a data folder, or in a database that is open already. */
  constructor(place: string | Database) {
    this.rows = new Rows(typeof place === 'string' ? openIn(place) : place);
    this.protocols = new Protocols(this.rows);
  }

  close(): void {
    this.rows.database.close();
  }

  /** Makes several changes together or not at all. */
  write<Result>(work: () => Result): Result {
    return this.rows.write(work);
  }

  /** One page of matches; with a limit of −1, all of them. */
  ids(query: Query = {}): { ids: string[]; total: number } {
    if (usesFigures(query)) this.#measure(this.unmeasured());
    return this.rows.read(() => search(this.rows.database, query));
  }

  list(query: Query = {}): { entries: Entry[]; total: number } {
    if (this.unmeasured(1).length > 0) this.#measure(this.#unmeasuredAmong(this.ids(query).ids));
    return this.rows.read(() => {
      const { ids, total } = search(this.rows.database, query);
      return { entries: ids.map((id) => this.rows.entry(id)), total };
    });
  }

  entry(id: string): Entry {
    return this.rows.read(() => this.rows.entry(id));
  }

  /** The entries whose listed figures are still those that an older release stored. */
  unmeasured(limit = -1): string[] {
    return this.rows.read(() => this.rows.sql<string>(`${UNMEASURED} LIMIT ?`).pluck().all(limit));
  }

  setMeasured(ids: string[], measured: Measured[]): void {
    this.write(() => ids.forEach((id, j) => this.rows.setMeasured(id, measured[j])));
  }

  /** The tags in use outside the bin. */
  tags(): { tag: string; count: number }[] {
    const sql = `SELECT tag, count(*) AS count FROM (
        SELECT tag FROM tags WHERE entry NOT IN (SELECT number FROM entries WHERE binnedAt IS NOT NULL)
        UNION ALL SELECT value FROM protocols, json_each(protocols.tags) WHERE binnedAt IS NULL
      ) GROUP BY tag COLLATE NOCASE`;
    return this.rows.read(() => this.rows.sql<{ tag: string; count: number }>(sql).all());
  }

  /** The one pulse or protocol that has this id, this name, or an id that starts so. A pulse comes first. */
  find(text: string, { prefersBin = false } = {}): { id: string; isProtocol: boolean } {
    const inPlace = `name = @text AND ${binCondition(prefersBin)[0]}`;
    const tests = ['id = lower(@text)', inPlace, 'name = @text', "@text != '' AND instr(id, lower(@text)) = 1"];
    return this.rows.read(() => {
      for (const [test, table] of tests.flatMap((each) => ['entries', 'protocols'].map((name) => [each, name]))) {
        const ids = this.rows.sql<string>(`SELECT id FROM ${table} WHERE ${test} LIMIT 6`).pluck().all({ text });
        if (ids.length === 1) return { id: ids[0], isProtocol: table === 'protocols' };
        if (ids.length > 1) throw new InputError(`"${text}" fits several entries. Use one id: ${ids.join(', ')}.`);
      }
      throw new NoSuchEntry(
        `The library has no pulse "${text}", and no such protocol. "slfrank library list" shows the ids.`,
      );
    });
  }

  /** The pulse comes back under the entry's present name. */
  get(id: string): EntryDetails {
    this.#measure(this.#unmeasuredAmong([id]));
    return this.rows.read(() => {
      const entry = this.rows.entry(id);
      const parsed = <Item>(fields: string, from: string, key: string): Item[] =>
        this.rows
          .sql<string>(`SELECT json_object('createdAt', createdAt, ${fields}) FROM ${from} ORDER BY rowid`)
          .pluck()
          .all(key)
          .map((text) => JSON.parse(text) as Item);
      return {
        entry,
        pulse: { ...this.rows.pulse(id), name: entry.name },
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
      const same = this.rows.sql<string>('SELECT id FROM entries WHERE pulseId = ? AND name = ? AND binnedAt IS NULL');
      const entry = this.rows.entry(same.pluck().get(pulse.id, name) ?? this.rows.insert(pulse, parentId ?? null));
      return this.rows.label(entry.id, { name, ...joinedLabels(entry, labels) });
    });
  }

  relabel(id: string, labels: Labels): Entry {
    return this.write(() => this.rows.label(id, labels));
  }

  duplicate(id: string): Entry {
    return this.write(() => {
      const { name, notes, tags } = this.rows.entry(id);
      const copy = this.rows.insert(this.rows.pulse(id), id);
      return this.rows.label(copy, { name: `${name.slice(0, 193)} (copy)`, notes, tags });
    });
  }

  /** Moves an entry into the bin, or back out of it. */
  setBinned(id: string, binned: boolean): Entry {
    return this.write(() => {
      this.rows.sql('UPDATE entries SET binnedAt = ? WHERE id = ?').run(binned ? new Date().toISOString() : null, id);
      return this.rows.entry(id);
    });
  }

  /** Deletes an entry in the bin for good, with its measurements. */
  purge(id: string): Entry {
    return this.write(() => {
      const entry = this.rows.entry(id);
      if (!entry.binnedAt) throw new InputError(`"${entry.name}" is not in the bin. Move it there first.`);
      this.rows.sql('DELETE FROM entries WHERE id = ?').run(id);
      return entry;
    });
  }

  recordExport(pulseId: string, format: string, settings: object, files: ExportedFile[]): void {
    const details = [JSON.stringify(settings), JSON.stringify(files.map(fingerprint))];
    this.write(() =>
      this.rows
        .sql('INSERT INTO exports (pulseId, createdAt, appVersion, format, settings, files) VALUES (?, ?, ?, ?, ?, ?)')
        .run(pulseId, new Date().toISOString(), VERSION, format, ...details),
    );
  }

  recordExports(exported: { pulseId: string; format: string; options: object; files: ExportedFile[] }[]): void {
    this.write(() => {
      for (const { pulseId, format, options, files } of exported) this.recordExport(pulseId, format, options, files);
    });
  }

  addMeasurement(id: string, name: string, data: unknown): Measurement {
    return this.write(() => {
      const createdAt = new Date().toISOString();
      const { lastInsertRowid } = this.rows
        .sql(`INSERT INTO measurements (entry, createdAt, name, data) VALUES (${ENTRY_NUMBER}, ?, ?, ?)`)
        .run(this.rows.entry(id).id, createdAt, name, JSON.stringify(data ?? null));
      return { id: Number(lastInsertRowid), createdAt, name, data };
    });
  }

  removeMeasurement(id: string, measurementId: number): void {
    this.write(() =>
      this.rows.sql(`DELETE FROM measurements WHERE entry = ${ENTRY_NUMBER} AND id = ?`).run(id, measurementId),
    );
  }

  #unmeasuredAmong(ids: string[]): string[] {
    return this.rows.read(() => ids.filter((id) => this.rows.sql(`${UNMEASURED} AND id = ?`).get(id)));
  }

  #measure(ids: string[]): void {
    for (let first = 0; first < ids.length; first += MEASURED_AT_ONCE) {
      const batch = ids.slice(first, first + MEASURED_AT_ONCE);
      const files = this.rows.read(() => batch.map((id) => this.rows.file(id)));
      this.setMeasured(batch, files.map(remeasured));
    }
  }
}
