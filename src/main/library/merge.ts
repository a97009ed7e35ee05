// Adds one library to another. Nothing is removed or overwritten, and adding it again changes nothing.
import type { Merged } from '../../protocol/library-wording.ts';
import { FIGURES, type Labelled, type Selection } from './entry.ts';
import { joinedLabels, type Store } from './labels.ts';
import type { Library } from './library.ts';
import { ENTRY_NUMBER, type Table } from './rows.ts';

const SHARED = 'createdAt, binnedAt, name, notes, searchText, appVersion';
const TABLES = {
  entries: {
    content: 'pulseId',
    columns: `${SHARED}, type, phase, method, nucleus, status, corrected, ${FIGURES.join()}`,
  },
  protocols: { content: 'protocolId', columns: `${SHARED}, tags, summary, file` },
} as const;

/** Joins an entry's labels to its twin's. What is outside the bin on either side ends up outside it. */
function joinTwins(store: Store, id: string, incoming: Labelled): boolean {
  const kept = store.entry(id);
  const labels = joinedLabels(kept, incoming);
  const gains = labels.notes !== kept.notes || labels.tags.length > kept.tags.length;
  if (gains) store.relabel(id, labels);
  const leavesBin = kept.binnedAt !== null && incoming.binnedAt === null;
  if (leavesBin) store.setBinned(id, false);
  return gains || leavesBin;
}

class Merge {
  readonly counts: Merged = { pulses: 0, protocols: 0, updated: 0, measurements: 0, exports: 0 };
  readonly #target: Library;
  readonly #source: Library;

  constructor(target: Library, source: Library) {
    this.#target = target;
    this.#source = source;
  }

  /** Twins have the same content and name. Where a side has several, they pair off in order. */
  *#pairings(table: Table, chosen?: string[]): Generator<{ from: string; to: string; isNew: boolean }> {
    const { content, columns } = TABLES[table];
    const [source, target] = [this.#source.rows, this.#target.rows];
    const wanted = chosen && new Set(chosen);
    const seen = new Map<string, number>();
    const twins = target.sql<string>(
      `SELECT id FROM ${table} WHERE ${content} = ? AND name = ? COLLATE BINARY ORDER BY number LIMIT 1 OFFSET ?`,
    );
    const all = source.sql<string[]>(`SELECT id, ${content}, name FROM ${table} ORDER BY number`).raw().all();
    for (const [from, contentId, name] of all) {
      if (wanted && !wanted.has(from)) continue;
      const earlier = seen.get(contentId + name) ?? 0;
      seen.set(contentId + name, earlier + 1);
      const twin = twins.pluck().get(contentId, name, earlier);
      const to =
        twin ?? target.freeId(table, target.sql(`SELECT 1 FROM ${table} WHERE id = ?`).get(from) ? contentId : from);
      if (!twin) {
        const row = source.sql<object>(`SELECT ${content}, ${columns} FROM ${table} WHERE id = ?`).get(from);
        target.add(table, { ...row, id: to });
      }
      yield { from, to, isNew: !twin };
    }
  }

  pulses(chosen?: string[]): void {
    const [source, target] = [this.#source.rows, this.#target.rows];
    const ids = new Map<string, string>();
    const children: [id: string, parentId: string][] = [];
    for (const { from, to, isNew } of this.#pairings('entries', chosen)) {
      const incoming = source.entry(from);
      ids.set(from, to);
      if (incoming.parentId) children.push([to, incoming.parentId]);
      if (isNew) {
        const thumbnail = JSON.stringify(incoming.thumbnail);
        target
          .sql(`INSERT INTO pulses (entry, thumbnail, file) VALUES (${ENTRY_NUMBER}, ?, ?)`)
          .run(to, thumbnail, source.file(from));
        target.label(to, incoming);
        this.counts.pulses++;
      } else if (joinTwins(this.#target, to, incoming)) this.counts.updated++;
      this.#measurements(from, to);
    }
    const adopt = target.sql(
      'UPDATE entries SET parentId = @parent WHERE id = @id AND parentId IS NULL AND id != @parent',
    );
    for (const [id, parentId] of children) adopt.run({ id, parent: ids.get(parentId) ?? parentId });
  }

  protocols(chosen?: string[]): void {
    for (const { from, to, isNew } of this.#pairings('protocols', chosen)) {
      if (isNew) this.counts.protocols++;
      else if (joinTwins(this.#target.protocols, to, this.#source.protocols.entry(from))) this.counts.updated++;
    }
  }

  exports(pulseIds?: Set<string>): void {
    const columns = ['pulseId', 'createdAt', 'appVersion', 'format', 'settings', 'files'];
    const known = this.#target.rows.sql(
      `SELECT 1 FROM exports WHERE ${columns.map((key) => `${key} = @${key}`).join(' AND ')}`,
    );
    const records = this.#source.rows
      .sql<{ pulseId: string }>(`SELECT ${columns.join()} FROM exports ORDER BY number`)
      .all();
    for (const record of records.filter((each) => (pulseIds?.has(each.pulseId) ?? true) && !known.get(each))) {
      this.#target.rows.add('exports', record);
      this.counts.exports++;
    }
  }

  #measurements(from: string, to: string): void {
    const [source, target] = [this.#source.rows, this.#target.rows];
    const ofEntry = `FROM measurements WHERE entry = ${ENTRY_NUMBER}`;
    const known = target.sql(`SELECT 1 ${ofEntry} AND createdAt = ? AND name = ? AND data = ?`);
    const incoming = source.sql<string[]>(`SELECT createdAt, name, data ${ofEntry} ORDER BY id`).raw().all(from);
    for (const values of incoming.filter((each) => !known.get(to, ...each))) {
      target
        .sql(`INSERT INTO measurements (entry, createdAt, name, data) VALUES (${ENTRY_NUMBER}, ?, ?, ?)`)
        .run(to, ...values);
      this.counts.measurements++;
    }
  }
}

/** All of `source`, or a selection with its tags, measurements and export records, in one transaction. */
export function mergeInto(target: Library, source: Library, selection?: Selection): Merged {
  const merge = new Merge(target, source);
  source.rows.read(() => {
    const pulseIds =
      selection &&
      new Set([
        ...selection.pulses.map((id) => source.rows.entry(id).pulseId),
        ...selection.protocols.flatMap((id) => source.protocols.entry(id).summary.pulseIds),
      ]);
    target.write(() => {
      merge.pulses(selection?.pulses);
      merge.protocols(selection?.protocols);
      merge.exports(pulseIds);
    });
  });
  return merge.counts;
}
